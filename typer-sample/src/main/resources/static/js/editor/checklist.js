import { byId, element } from "../dom.js";
import { iconButton } from "../icons.js";

const list = byId("task-checklist");
const addButton = byId("add-item");

const part = (row, name) => row.querySelector(`[data-part="${name}"]`);

addButton.addEventListener("click", () => addRowAfter(list.lastElementChild));

export function fillChecklist(items) {
  list.replaceChildren(...items.map(drawRow));
  renumber();
}

export function readChecklist() {
  return [...list.children].map((row) => ({
    id: row.dataset.itemId,
    text: part(row, "text").value,
    done: part(row, "done").checked,
  }));
}

function drawRow({ id, text, done }) {
  const button = (icon, name, action) => iconButton(icon, "", { "data-part": name, onclick: () => action(row) });
  const row = element(
    "li",
    { "data-item-id": id },
    element("input", { type: "checkbox", "data-part": "done", checked: done }),
    element("input", { "data-part": "text", value: text, dir: "auto", onkeydown: (event) => onKey(event, row) }),
    button("up", "up", moveUp),
    button("down", "down", moveDown),
    button("cross", "remove", remove),
  );
  return row;
}

// Enter goes on to a new item, as in any list. In an empty last item it ends the list.
function onKey(event, row) {
  if (event.key !== "Enter" || event.isComposing || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (event.target.value) addRowAfter(row);
  else if (!row.nextElementSibling) remove(row);
}

function addRowAfter(previous) {
  const row = drawRow({ text: "", done: false });
  list.insertBefore(row, previous?.nextElementSibling ?? null);
  renumber();
  part(row, "text").focus();
}

// Both move the neighbour, since moving the row itself would take the focus off its button.
function moveUp(row) {
  if (row.previousElementSibling) row.after(row.previousElementSibling);
  renumber();
}

function moveDown(row) {
  if (row.nextElementSibling) row.before(row.nextElementSibling);
  renumber();
}

function remove(row) {
  (row.nextElementSibling ? part(row.nextElementSibling, "text") : addButton).focus();
  row.remove();
  renumber();
}

// A row's position is its index in the request, and so in the pointer of an error.
function renumber() {
  [...list.children].forEach((row, index) => {
    const item = `item ${index + 1}`;
    const labels = {
      done: `Done: ${item}`,
      text: `Checklist ${item}`,
      up: `Move ${item} up`,
      down: `Move ${item} down`,
      remove: `Remove ${item}`,
    };
    row.dataset.pointer = `/checklist/${index}`;
    for (const [name, label] of Object.entries(labels)) {
      part(row, name).setAttribute("aria-label", label);
      part(row, name).title = label;
    }
    part(row, "up").setAttribute("aria-disabled", !row.previousElementSibling);
    part(row, "down").setAttribute("aria-disabled", !row.nextElementSibling);
  });
}
