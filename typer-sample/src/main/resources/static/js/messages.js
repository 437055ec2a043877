import { byId, element } from "./dom.js";
import { iconButton } from "./icons.js";

/** Tells a screen reader what others can see happen. */
export function announce(text) {
  byId("announcer").textContent = text;
}

/** Shows a failure until it is dismissed or the next action succeeds. */
export function showFailure(text) {
  const dismiss = iconButton("cross", "Dismiss", { onclick: clearFailure });
  byId("toast").replaceChildren(element("p", {}, text), dismiss);
}

export function clearFailure() {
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
