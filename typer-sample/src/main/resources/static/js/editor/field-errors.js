// Shows each validation error at the element whose data-pointer is its JSON Pointer, or the nearest one above that.
import { element } from "../dom.js";
import { form } from "./form.js";

let lastId = 0;

form.addEventListener("input", ({ target }) => {
  const field = target.closest("[data-pointer]");
  if (field) clearErrors(field);
});

/** Shows the errors, focuses the first field at fault, and returns the errors that belong to no field. */
export function showErrors(errors) {
  const unplaced = [];
  for (const error of errors) {
    const field = fieldAt(error.pointer);
    if (field) showError(field, error);
    else unplaced.push(error);
  }
  form.querySelector("[aria-invalid]")?.focus();
  return unplaced;
}

export function clearErrors(within = form) {
  for (const message of within.querySelectorAll(".error")) message.remove();
  for (const control of within.querySelectorAll("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
}

// Of the fields that contain the pointer, the innermost is the last in the document.
function fieldAt(pointer) {
  const fields = [...form.querySelectorAll("[data-pointer]")];
  return fields.findLast((field) => `${pointer}/`.startsWith(`${field.dataset.pointer}/`));
}

function showError(field, { pointer, detail }) {
  const id = `error-${++lastId}`;
  field.append(element("p", { id, class: "error", "data-error-for": pointer }, detail));
  const control = field.querySelector("input:not([type=checkbox]), select") ?? field.querySelector("input");
  control?.setAttribute("aria-invalid", "true");
  control?.setAttribute("aria-describedby", `${control.getAttribute("aria-describedby") ?? ""} ${id}`.trim());
}
