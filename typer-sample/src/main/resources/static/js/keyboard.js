// Keys on a focused card: arrows choose another, Shift with an arrow moves it, Delete deletes it.
import { deleteFromBoard, moveBy } from "./actions.js";
import { board, cardOf, cardsIn, columnOf, focusIn } from "./board.js";

const SIDEWAYS = { ArrowLeft: -1, ArrowRight: 1 };
const VERTICAL = { ArrowUp: -1, ArrowDown: 1 };

export function enableKeyboard() {
  board.addEventListener("pointerdown", () => delete board.dataset.keyboard);
  board.addEventListener("keydown", (event) => {
    board.dataset.keyboard = "true";
    const card = cardOf(event.target);
    if (!card || event.altKey || event.ctrlKey || event.metaKey) return;

    const { key } = event;
    if (key in SIDEWAYS && event.shiftKey) moveBy(card.dataset.taskId, SIDEWAYS[key]);
    else if (key in SIDEWAYS) choose(cardBeside(card, SIDEWAYS[key]));
    else if (key in VERTICAL) choose(VERTICAL[key] < 0 ? card.previousElementSibling : card.nextElementSibling);
    else if (key === "Delete" || key === "Backspace") deleteFromBoard(card.dataset.taskId);
    else return;
    event.preventDefault();
  });
}

function choose(card) {
  if (card) focusIn(card, "edit");
}

/** The card at the same height in the nearest column that has any. */
function cardBeside(card, step) {
  const columns = [...board.children];
  const row = cardsIn(columnOf(card)).indexOf(card);
  for (let index = columns.indexOf(columnOf(card)) + step; columns[index]; index += step) {
    const cards = cardsIn(columns[index]);
    if (cards.length > 0) return cards[row] ?? cards.at(-1);
  }
  return null;
}
