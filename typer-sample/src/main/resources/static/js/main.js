import { moveBy } from "./actions.js";
import { board, cardOf, columnOf, drawBoard } from "./board.js";
import { byId } from "./dom.js";
import { enableDragging } from "./drag.js";
import { editNewTask, editTask } from "./editor/editor.js";
import { enableFilterBar } from "./filter-bar.js";
import { enableKeyboard } from "./keyboard.js";
import { followServer } from "./live.js";
import { onChange } from "./state.js";
import { followWorkload } from "./workload.js";

const CLICKS = {
  add: (target) => editNewTask(columnOf(target).dataset.status),
  edit: (target) => editTask(cardOf(target).dataset.taskId),
  "move-back": (target) => moveBy(cardOf(target).dataset.taskId, -1),
  "move-on": (target) => moveBy(cardOf(target).dataset.taskId, 1),
};

board.addEventListener("click", ({ target }) => {
  const action = target.closest("[data-action]")?.dataset.action ?? (cardOf(target) && "edit");
  CLICKS[action]?.(target);
});
byId("new-task").addEventListener("click", () => editNewTask("TODO"));

enableKeyboard();
enableDragging();
enableFilterBar();
onChange(drawBoard);
followWorkload();
followServer();
