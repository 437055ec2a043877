// A draft is a task as the form holds it: every value is text, but for the labels (ids) and the checklist (items).
import { fromWallClock, toWallClock } from "../dates.js";

/** How each plain field's text is sent. Numbers go as typed: the server casts them, or says why it cannot. */
const TO_JSON = {
  title: (text) => text,
  status: (text) => text,
  assignee: (text) => (text ? idOf(text) : null),
  estimate: (text) => text.trim() || 0,
  budget: (text) => text.trim() || null,
  due: (text) => (text ? fromWallClock(text) : null),
};

export const PLAIN_FIELDS = Object.keys(TO_JSON);

export function draftOf(task) {
  return {
    title: oneLine(task.title),
    status: task.status ?? "TODO",
    assignee: oneLine(task.assignee),
    estimate: oneLine(task.estimate),
    budget: oneLine(task.budget),
    due: task.due ? toWallClock(task.due) : "",
    labels: (task.labels ?? []).map(String),
    checklist: (task.checklist ?? []).map(({ id, text, done }) => ({ id, text: oneLine(text), done })),
  };
}

/** The deep update that turns `base` into `draft`. It names only what differs. */
export function changesBetween(base, draft) {
  const changes = {};
  for (const field of PLAIN_FIELDS) {
    if (draft[field] !== base[field]) changes[field] = TO_JSON[field](draft[field]);
  }
  if (!same(draft.labels.toSorted(), base.labels.toSorted())) {
    changes.labels = draft.labels.map(idOf);
  }
  if (!same(draft.checklist, base.checklist)) {
    changes.checklist = draft.checklist.map((item) => itemChanges(itemIn(base, item.id), item));
  }
  return changes;
}

export const itemIn = (draft, id) => draft.checklist.find((item) => item.id === id);
export const same = (one, other) => JSON.stringify(one) === JSON.stringify(other);

// The server merges items by id, so an id alone keeps an item as it is, and an item without one is new.
function itemChanges(before, { id, text, done }) {
  if (!before) return { text, done };
  return { id, ...(text !== before.text && { text }), ...(done !== before.done && { done }) };
}

function idOf(text) {
  return Number.isSafeInteger(Number(text)) ? Number(text) : text;
}

// An input drops line breaks by itself, which would count as an edit.
function oneLine(value) {
  return String(value ?? "").replace(/[\r\n]+/g, " ");
}
