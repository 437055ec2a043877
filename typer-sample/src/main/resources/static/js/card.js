import { avatar, tinted } from "./badges.js";
import { longDate, shortDate } from "./dates.js";
import { element } from "./dom.js";
import { icon, iconButton } from "./icons.js";
import { labelName, userName } from "./state.js";
import { STATUS_NAMES, statusBeside } from "./statuses.js";

/** Everything that a card shows. A card is drawn again only when this changes. */
export function cardContent(task) {
  return {
    ...task,
    assignee: task.assignee == null ? null : { id: task.assignee, name: userName(task.assignee) },
    labels: task.labels.map((id) => ({ id, name: labelName(id) })),
    overdue: task.due != null && task.status !== "DONE" && new Date(task.due) < Date.now(),
  };
}

export function drawCard(task) {
  const title = element("button", { type: "button", "data-action": "edit", dir: "auto" }, task.title);
  const labels = task.labels.map(({ id, name }) => tinted(element("span", { class: "chip" }, name), id));
  return element(
    "li",
    { class: "card", draggable: "true", "data-task-id": task.id, "data-version": task.version },
    element("h3", {}, title),
    labels.length > 0 && element("p", { class: "labels", "data-field": "labels" }, labels),
    task.checklist.length > 0 && progress(task.checklist),
    facts(task),
    element(
      "div",
      { class: "card-foot" },
      assignee(task.assignee),
      moveButton(task, -1, "left", "move-back"),
      moveButton(task, 1, "right", "move-on"),
    ),
  );
}

function progress(checklist) {
  const done = checklist.filter((item) => item.done).length;
  return element(
    "p",
    { class: "progress", "data-field": "checklist" },
    element("progress", { value: done, max: checklist.length, "aria-label": "Checklist" }),
    `${done}/${checklist.length}`,
  );
}

function facts({ due, overdue, estimate, budget }) {
  const shown = [
    due != null && fact("due", `Due ${longDate(due)}`, shortDate(due) + (overdue ? " · overdue" : ""), overdue),
    estimate > 0 && fact("estimate", "Estimate", estimate),
    budget != null && fact("budget", "Budget", budget),
  ];
  return shown.some(Boolean) && element("p", { class: "facts" }, shown);
}

function fact(field, title, value, urgent = false) {
  return element(
    "span",
    { title, class: urgent && "urgent" },
    icon(field),
    element("span", { class: "unseen" }, field),
    element("span", { "data-field": field }, value),
  );
}

function assignee(user) {
  return element(
    "p",
    { class: "assignee" },
    user ? avatar(user.id, user.name) : element("span", { class: "avatar nobody" }),
    element("span", { "data-field": "assignee" }, user?.name ?? "Unassigned"),
  );
}

function moveButton(task, step, arrow, action) {
  const status = statusBeside(task.status, step);
  return status && iconButton(arrow, `Move to ${STATUS_NAMES[status]}`, { "data-action": action });
}
