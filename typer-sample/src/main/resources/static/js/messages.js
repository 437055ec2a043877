import { byId, element } from "./dom.js";
import { iconButton } from "./icons.js";

/** Tells a screen reader what others can see happen. */
export function announce(text) {
  byId("announcer").textContent = text;
}

/** Shows a failure until it is dismissed or the next action succeeds. */
export const showFailure = (text) => showToast("failure", text);

/** Like showFailure, for an action that succeeded with a result that cannot be seen. */
export const showNote = (text) => showToast("note", text);

function showToast(kind, text) {
  byId("toast").dataset.kind = kind;
  const dismiss = iconButton("cross", "Dismiss", { onclick: clearToast });
  byId("toast").replaceChildren(element("p", {}, text), dismiss);
}

export function clearToast() {
  byId("toast").replaceChildren();
}

/** Asks before something is lost, and resolves to whether the user agreed. */
export function confirmLoss({ heading, text, yes, no }) {
  const dialog = byId("confirm");
  for (const [part, content] of Object.entries({ heading, text, yes, no })) {
    byId(`confirm-${part}`).textContent = content;
  }
  dialog.returnValue = "no";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "yes"), { once: true });
  });
}
