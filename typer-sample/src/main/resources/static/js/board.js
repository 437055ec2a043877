// Draws the columns from the state, and keeps the focus on a card that is redrawn or moved.
import { cardContent, drawCard } from "./card.js";
import { byId, element, syncChildren } from "./dom.js";
import { iconButton } from "./icons.js";
import { isLoading, tasks } from "./state.js";
import { STATUS_NAMES, STATUSES } from "./statuses.js";

export const board = byId("board");
const columns = STATUSES.map(drawColumn);
const byNumber = new Intl.Collator("en", { numeric: true }).compare;
let drawn = new Map();

board.append(...columns);

export const cardOf = (node) => node.closest("[data-task-id]");
export const columnOf = (node) => node.closest("[data-status]");
export const cardsIn = (column) => [...column.querySelector("ul").children];

export function drawBoard() {
  const restoreFocus = rememberFocus();
  const ids = [...tasks.keys()].sort(byNumber);
  drawn = new Map(ids.map((id) => [id, currentCard(id)]));
  for (const column of columns) {
    const cards = ids.filter((id) => tasks.get(id).status === column.dataset.status).map((id) => drawn.get(id).card);
    syncChildren(column.querySelector("ul"), cards);
    column.querySelector(".count").textContent = cards.length;
  }
  if (isLoading()) board.setAttribute("aria-busy", "true");
  else board.removeAttribute("aria-busy");
  restoreFocus();
}

/** Focuses a task's card, or the head of its former column when the task is gone. */
export function focusTask({ id, status }) {
  drawBoard();
  focusIn(drawn.get(String(id))?.card ?? columns[STATUSES.indexOf(status)]);
}

/** Focuses the button for `action` in a card or column, or else its first button. */
export function focusIn(container, action, options) {
  (container.querySelector(`[data-action="${action}"]`) ?? container.querySelector("button")).focus(options);
}

function currentCard(id) {
  const content = cardContent(tasks.get(id));
  const signature = JSON.stringify(content);
  const previous = drawn.get(id);
  if (previous?.signature === signature) return previous;
  const card = drawCard(content);
  // A card that appears because the filters changed is no news.
  card.classList.toggle("changed", !board.hasAttribute("aria-busy"));
  return { signature, card };
}

function rememberFocus() {
  const focused = document.activeElement;
  const card = focused && cardOf(focused);
  if (!card) return () => {};
  const column = columnOf(card);
  const index = cardsIn(column).indexOf(card);
  return () => {
    if (document.activeElement === focused) return;
    const redrawn = drawn.get(card.dataset.taskId)?.card;
    // Only a keyboard user wants the page to scroll after the card.
    const options = { preventScroll: !board.dataset.keyboard };
    if (redrawn) focusIn(redrawn, focused.dataset.action, options);
    else focusIn(cardsIn(column)[index] ?? cardsIn(column).at(-1) ?? column, "edit", options);
  };
}

function drawColumn(status) {
  const name = STATUS_NAMES[status];
  return element(
    "section",
    { class: "column", "data-status": status, "aria-label": name },
    element(
      "header",
      {},
      element("h2", {}, name),
      element("span", { class: "count" }),
      iconButton("plus", `Add a task to ${name}`, { "data-action": "add" }),
    ),
    element("ul"),
  );
}
