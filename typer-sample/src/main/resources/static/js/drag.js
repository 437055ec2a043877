import { moveTo } from "./actions.js";
import { board, cardOf, columnOf } from "./board.js";

const TASK_ID = "application/x-task-id";

export function enableDragging() {
  board.addEventListener("dragstart", (event) => {
    const card = event.target instanceof Element && cardOf(event.target);
    if (!card) return;
    event.dataTransfer.setData(TASK_ID, card.dataset.taskId);
    event.dataTransfer.effectAllowed = "move";
    card.classList.add("dragged");
    card.addEventListener("dragend", () => card.classList.remove("dragged"), { once: true });
  });

  for (const type of ["dragenter", "dragover"]) {
    board.addEventListener(type, (event) => {
      const column = destination(event);
      highlight(column);
      if (column) event.preventDefault();
    });
  }

  board.addEventListener("dragleave", (event) => {
    if (!board.contains(event.relatedTarget)) highlight(null);
  });

  board.addEventListener("drop", (event) => {
    const column = destination(event);
    highlight(null);
    if (!column) return;
    event.preventDefault();
    moveTo(event.dataTransfer.getData(TASK_ID), column.dataset.status);
  });
}

function destination({ dataTransfer, target }) {
  return dataTransfer.types.includes(TASK_ID) ? columnOf(target) : null;
}

function highlight(target) {
  for (const column of board.children) column.classList.toggle("drop-target", column === target);
}
