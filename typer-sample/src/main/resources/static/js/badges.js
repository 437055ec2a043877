// Users and labels, each in a colour that follows from its id.
import { element } from "./dom.js";

const HUES = [255, 8, 160, 35, 205, 320, 95];

export function tinted(node, id) {
  node.classList.add("tinted");
  node.style.setProperty("--hue", HUES[Math.abs(Number(id)) % HUES.length]);
  return node;
}

export function avatar(id, name) {
  const words = name.trim().split(/\s+/, 2);
  const initials = words.map(([first = ""]) => first).join("");
  return tinted(element("span", { class: "avatar", "aria-hidden": "true" }, initials), id);
}
