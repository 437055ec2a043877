// The dialog that creates, edits and deletes a task. It closes only when the typing is saved or given up.
import { confirmAndDelete } from "../actions.js";
import * as api from "../api.js";
import { focusTask } from "../board.js";
import { longDate } from "../dates.js";
import { byId } from "../dom.js";
import { refreshUsersAndLabels, takeInSavedTask } from "../live.js";
import { announce, clearToast, confirmLoss, showNote } from "../messages.js";
import { findTask, taskReceived, taskRemoved } from "../state.js";
import { changesBetween, draftOf } from "./draft.js";
import { clearErrors, showErrors } from "./field-errors.js";
import { fillForm, form, readForm, unreadableFields, updateChoices } from "./form.js";
import { merge } from "./merge.js";
import { clearNotice, showConflict, showDeleted, showRefusal } from "./notice.js";

const dialog = byId("editor");
const fields = byId("editor-fields");

/** The task as it was when the typing began. It has no id while it is new. */
let base;
let busy = false;

export const editTask = (id) => findTask(id) && open(findTask(id));
export const editNewTask = (status) => open({ status });

form.addEventListener("submit", (event) => {
  event.preventDefault();
  attempt(save, "The task could not be saved");
});
byId("editor-delete").addEventListener("click", () => attempt(remove, "The task could not be deleted"));
byId("editor-cancel").addEventListener("click", cancel);
dialog.addEventListener("cancel", cancel);
dialog.addEventListener("keydown", (event) => {
  // Handled here as well, because a browser lets a page refuse only one "cancel" in a row.
  if (event.key === "Escape" && !event.isComposing) cancel(event);
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) form.requestSubmit();
});
window.addEventListener("beforeunload", (event) => {
  if (dialog.open && isEdited()) event.preventDefault();
});

function open(task) {
  load(task);
  dialog.showModal();
  byId("editor-body").scrollTop = 0;
  // If this fails, the users and labels that are already known stay on offer.
  refreshUsersAndLabels().then(updateChoices, () => {});
}

function load(task, draft = draftOf(task), saveCaption = "Save") {
  base = task;
  fillForm(draft);
  clearErrors();
  clearNotice();
  byId("editor-heading").textContent = isNew() ? "New task" : "Edit task";
  byId("editor-history").textContent = task.createdAt ? `Created ${longDate(task.createdAt)}` : "";
  byId("editor-delete").hidden = isNew();
  byId("editor-save").textContent = saveCaption;
}

const isNew = () => base.id === undefined;
const edits = () => changesBetween(draftOf(base), readForm());
const isEdited = () => Object.keys(edits()).length > 0;

async function save() {
  clearErrors();
  const unreadable = unreadableFields();
  if (unreadable.length > 0) return showErrors(unreadable);
  if (!isNew() && !isEdited()) return close(base);

  const request = isNew()
    ? api.createTask({ status: base.status, title: "", ...edits() })
    : api.updateTask(base.id, { ...edits(), version: base.version });
  const task = await whileLocked(request);
  const hidden = await whileLocked(takeInSavedTask(task));
  close(task);
  clearToast();
  if (hidden) showNote(`Saved “${task.title}”. It is hidden because it does not match the filters.`);
  else announce(`Saved “${task.title}”`);
}

async function remove() {
  if (await confirmAndDelete(base)) close(base);
}

async function cancel(event) {
  event.preventDefault();
  if (busy) return;
  const question = {
    heading: "Discard your changes?",
    text: "What you typed has not been saved.",
    yes: "Discard",
    no: "Keep editing",
  };
  if (!isEdited() || (await confirmLoss(question))) close(base);
}

function close(task) {
  dialog.close();
  if (task.id !== undefined) focusTask(task);
}

async function attempt(action, failureHeading) {
  if (busy) return;
  busy = true;
  try {
    await action().catch(catchUp);
  } catch (error) {
    if (error.isGone && !isNew()) keepAsNewTask();
    else explain(error, failureHeading);
  } finally {
    busy = false;
  }
}

/** After a conflict, puts the typing on top of the task as it is now, so that the next attempt can succeed. */
async function catchUp(error) {
  if (!error.isConflict || isNew()) throw error;
  const latest = await whileLocked(api.readTask(base.id));
  taskReceived(latest);
  const [before, theirs] = [draftOf(base), draftOf(latest)];
  const merged = merge(before, readForm(), theirs);
  load(latest, merged, "Save my changes");
  showConflict({ base: before, theirs, merged, onDiscard: () => startAgain(latest) });
}

function startAgain(task) {
  load(findTask(task.id) ?? task);
  byId("task-title").focus();
}

function keepAsNewTask() {
  const draft = readForm();
  taskRemoved(base.id);
  load({ status: draft.status }, draft, "Save as new task");
  showDeleted();
}

function explain({ errors = [], message }, heading) {
  clearNotice();
  const unplaced = showErrors(errors).map(({ pointer, detail }) => `${pointer} ${detail}`);
  if (errors.length === 0) showRefusal(heading, [message, "Your typing is kept, so you can try again."]);
  else if (unplaced.length > 0) showRefusal(heading, unplaced);
}

// Nothing can be typed between sending the form and acting on the answer, where it would be lost.
async function whileLocked(request) {
  const focused = document.activeElement;
  fields.disabled = true;
  try {
    return await request;
  } finally {
    fields.disabled = false;
    focused.focus();
  }
}
