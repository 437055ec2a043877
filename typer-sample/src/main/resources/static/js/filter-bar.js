// The search box and the two menus above the board, and the line that says what they found.
import { byId } from "./dom.js";
import { filterValue, isFiltered, LONGEST_SEARCH, onFilterChange, setFilters } from "./filters.js";
import { clearToast } from "./messages.js";
import { isLoading, labelName, labels, onChange, tasks, userName, users } from "./state.js";

const TYPING_PAUSE_MILLIS = 200;

const form = byId("filters");
const search = byId("filter-search");
let typingTimer;

export function enableFilterBar() {
  search.maxLength = LONGEST_SEARCH;
  search.value = filterValue("q");
  search.addEventListener("input", () => {
    clearTimeout(typingTimer);
    typingTimer = setTimeout(apply, TYPING_PAUSE_MILLIS);
  });
  for (const menu of form.querySelectorAll("select")) menu.addEventListener("change", apply);
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    apply();
  });
  byId("filter-clear").addEventListener("click", clear);

  onFilterChange(clearToast);
  onChange(draw);
  draw();
}

function apply() {
  clearTimeout(typingTimer);
  setFilters(Object.fromEntries(new FormData(form)));
}

function clear() {
  form.reset();
  apply();
  // The button is about to be hidden, which would drop the focus.
  search.focus();
}

function draw() {
  fillMenu(byId("filter-label"), [["", "All labels"]], labels, labelName);
  const anyoneOrNobody = [
    ["", "All assignees"],
    ["null", "Unassigned"],
  ];
  fillMenu(byId("filter-assignee"), anyoneOrNobody, users, userName);
  byId("filter-clear").hidden = !isFiltered();

  const result = byId("filter-result");
  const text = describeResult();
  // A screen reader repeats the line whenever it is written.
  if (!isLoading() && result.textContent !== text) result.textContent = text;
}

function describeResult() {
  if (!isFiltered()) return "";
  if (tasks.size === 0) return "No tasks match these filters";
  return tasks.size === 1 ? "1 task matches" : `${tasks.size} tasks match`;
}

// The chosen id is offered even if it is unknown. A menu that has not changed is left alone, since it may be open.
function fillMenu(menu, fixedChoices, records, nameOf) {
  const chosen = filterValue(menu.name);
  const choices = new Map(fixedChoices);
  for (const id of [...records.keys(), chosen]) {
    if (!choices.has(id)) choices.set(id, nameOf(id));
  }
  const signature = JSON.stringify([...choices]);
  if (menu.dataset.choices === signature) return;
  menu.dataset.choices = signature;
  menu.replaceChildren(...[...choices].map(([id, name]) => new Option(name, id)));
  menu.value = chosen;
}
