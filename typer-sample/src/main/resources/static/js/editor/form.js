// Moves a draft into the form's controls and out again.
import { tinted } from "../badges.js";
import { byId, element } from "../dom.js";
import { labelName, labels, userName, users } from "../state.js";
import { STATUS_NAMES } from "../statuses.js";
import { fillChecklist, readChecklist } from "./checklist.js";
import { PLAIN_FIELDS } from "./draft.js";

export const form = byId("editor").querySelector("form");
const control = (field) => form.elements.namedItem(field);
const known = () => JSON.stringify([...users.values(), ...labels.values()]);
let offered;
let labelOrder = [];

control("status").append(...Object.entries(STATUS_NAMES).map(([status, name]) => new Option(name, status)));

export function fillForm(draft) {
  fillChoices(draft);
  for (const field of PLAIN_FIELDS) control(field).value = draft[field];
  fillChecklist(draft.checklist);
}

export function readForm() {
  const ticked = [...byId("task-labels").querySelectorAll(":checked")].map((box) => box.value);
  return {
    ...Object.fromEntries(PLAIN_FIELDS.map((field) => [field, control(field).value])),
    labels: [...new Set([...labelOrder.filter((id) => ticked.includes(id)), ...ticked])],
    checklist: readChecklist(),
  };
}

/** Offers newly listed users and labels. Without any, the controls are left alone, since one may be in use. */
export function updateChoices() {
  if (offered !== known()) fillChoices(readForm());
}

// The draft's own user and labels are offered even if they are unknown, so that none is dropped.
function fillChoices(draft) {
  offered = known();
  const userIds = [...new Set([...users.keys(), draft.assignee])].filter(Boolean);
  const options = userIds.map((id) => new Option(userName(id), id));
  control("assignee").replaceChildren(new Option("Unassigned", ""), ...options);
  control("assignee").value = draft.assignee;

  const focused = byId("task-labels").querySelector(":focus");
  const labelIds = [...new Set([...labels.keys(), ...draft.labels])];
  byId("task-labels").replaceChildren(...labelIds.map((id) => labelChoice(id, draft.labels.includes(id))));
  if (focused)
    byId("task-labels")
      .querySelector(`[value="${CSS.escape(focused.value)}"]`)
      ?.focus();
  labelOrder = draft.labels;
}

/** What the server cannot be asked about: a half-typed date reads as no date, and would erase the stored one. */
export function unreadableFields() {
  return control("due").validity.badInput ? [{ pointer: "/due", detail: "needs both a date and a time" }] : [];
}

function labelChoice(id, checked) {
  const box = element("input", { type: "checkbox", name: "labels", value: id, checked });
  return tinted(element("label", { class: "chip" }, box, labelName(id)), id);
}
