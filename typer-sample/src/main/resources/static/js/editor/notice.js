// The message at the top of the editor. Its data-kind is "conflict", "deleted" or "failure".
import { fromWallClock, longDate } from "../dates.js";
import { byId, element } from "../dom.js";
import { labelName, userName } from "../state.js";
import { STATUS_NAMES } from "../statuses.js";
import { changesBetween } from "./draft.js";

const notice = byId("editor-notice");

const DESCRIBE = {
  status: (status) => STATUS_NAMES[status],
  assignee: (id) => id && userName(id),
  due: (time) => time && longDate(fromWallClock(time)),
  labels: (ids) => ids.map(labelName).join(", "),
  checklist: (items) => items.map(({ text, done }) => (done ? `${text} (done)` : text)).join(", "),
};

export function clearNotice() {
  notice.hidden = true;
  notice.replaceChildren();
  delete notice.dataset.kind;
}

/** Lists what the other writer changed, and marks what the user changed as well. */
export function showConflict({ base, theirs, merged, onDiscard }) {
  const replaced = changesBetween(theirs, merged);
  const rows = Object.keys(changesBetween(base, theirs)).map((field) =>
    element(
      "li",
      { "data-field": field },
      element("b", {}, field),
      " changed to ",
      element("q", { dir: "auto" }, (DESCRIBE[field] ?? String)(theirs[field]) || "empty"),
      field in replaced && element("em", {}, " (you changed this too)"),
    ),
  );
  show(
    "conflict",
    "Someone else changed this task",
    rows.length > 0 && element("ul", {}, rows),
    element("p", {}, "Your typing is kept below, on top of their version."),
    element(
      "button",
      { type: "button", id: "editor-discard", class: "button", onclick: onDiscard },
      "Use their version",
    ),
  );
}

export function showDeleted() {
  const text = "Your typing is kept below, and you can save it as a new task.";
  show("deleted", "Someone else deleted this task", element("p", {}, text));
}

export function showRefusal(heading, causes) {
  show("failure", heading, ...causes.map((cause) => element("p", {}, cause)));
}

function show(kind, heading, ...content) {
  notice.dataset.kind = kind;
  notice.replaceChildren(element("h3", {}, heading), ...content.filter(Boolean));
  notice.hidden = false;
  notice.focus();
}
