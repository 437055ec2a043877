// The summary of each user's tasks, as the server computes it.
import { listWorkload } from "./api.js";
import { avatar } from "./badges.js";
import { byId, element } from "./dom.js";
import { onChange } from "./state.js";

const PAUSE_MILLIS = 250;

let stale = false;
let loading = false;
let drawnRows;

export function followWorkload() {
  onChange(refreshWorkload);
}

/** Loads the summary again. Calls that come in a burst share one request. */
async function refreshWorkload() {
  stale = true;
  if (loading) return;
  loading = true;
  while (stale) {
    stale = false;
    // After a failure the last figures stay, dimmed, until the next change or reconnection.
    await listWorkload().then(draw, () => byId("workload").classList.add("stale"));
    await new Promise((resolve) => setTimeout(resolve, PAUSE_MILLIS));
  }
  loading = false;
}

function draw(rows) {
  const section = byId("workload");
  section.hidden = rows.length === 0;
  section.classList.remove("stale");
  if (drawnRows === JSON.stringify(rows)) return;
  drawnRows = JSON.stringify(rows);
  section.querySelector("ul").replaceChildren(...rows.map(drawRow));
}

function drawRow({ userId, name, open, done, estimate }) {
  const figure = (field, value) => element("b", { "data-field": field }, value);
  const figures = [
    figure("open", open),
    " open · ",
    figure("done", done),
    " done · estimate ",
    figure("estimate", estimate),
  ];
  return element(
    "li",
    { "data-user-id": userId },
    avatar(userId, name),
    element("div", {}, element("p", { class: "name" }, name), element("p", { class: "figures" }, figures)),
  );
}
