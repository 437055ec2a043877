// What can be done to a task without opening it.
import * as api from "./api.js";
import { focusTask } from "./board.js";
import { announce, clearToast, confirmLoss, showFailure } from "./messages.js";
import { findTask, taskReceived, taskRemoved } from "./state.js";
import { STATUS_NAMES, statusBeside } from "./statuses.js";

let moves = Promise.resolve();

export const moveTo = (id, status) => queueMove(id, () => status);
export const moveBy = (id, step) => queueMove(id, (task) => statusBeside(task.status, step));

// One at a time, so that a second key press starts from where the first one ends.
function queueMove(id, destination) {
  moves = moves.then(async () => {
    const task = findTask(id);
    const status = task && destination(task);
    if (!status || status === task.status) return;
    try {
      // Without a version: a move touches one attribute, so it cannot undo anyone's edit.
      taskReceived(await api.updateTask(id, { status }));
      clearToast();
      announce(`Moved “${task.title}” to ${STATUS_NAMES[status]}`);
    } catch (error) {
      if (error.isGone) taskRemoved(id);
      showFailure(`Could not move “${task.title}”. ${error.message}`);
    }
  });
}

/** Asks, then deletes the task as the user saw it. Resolves to whether it is gone; rejects with an ApiError. */
export async function confirmAndDelete(task) {
  const question = { heading: "Delete this task?", text: task.title, yes: "Delete", no: "Keep" };
  if (!(await confirmLoss(question))) return false;
  try {
    await api.deleteTask(task);
  } catch (error) {
    if (!error.isGone) throw error;
  }
  taskRemoved(task.id);
  clearToast();
  announce(`Deleted “${task.title}”`);
  return true;
}

export async function deleteFromBoard(id) {
  const task = findTask(id);
  if (!task) return;
  try {
    await confirmAndDelete(task);
  } catch (error) {
    const cause = error.isConflict ? "Someone else has just changed it, so look at it again first." : error.message;
    showFailure(`Could not delete “${task.title}”. ${cause}`);
  }
  // The card that had the focus may have been redrawn or removed behind the question.
  if (!document.activeElement.closest("[data-task-id]")) focusTask(task);
}
