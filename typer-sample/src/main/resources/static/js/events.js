// This tab's end of the event stream, which a worker holds for all tabs.

const WORKER = "js/events-worker.js";

/** Calls `handlers[type](data)` for each of the server's events, and `handlers.offline()` when they stop. */
export function onTaskEvents(handlers) {
  const isShared = "SharedWorker" in window;
  const worker = isShared ? new SharedWorker(WORKER).port : new Worker(WORKER);
  worker.onmessage = ({ data: { type, data } }) => handlers[type](data);

  // Where each tab needs its own stream, as on some phones, a tab that nobody looks at gives its connection back.
  const follow = () => worker.postMessage(isShared || !document.hidden ? "join" : "leave");
  if (!isShared) document.addEventListener("visibilitychange", follow);
  addEventListener("pagehide", () => worker.postMessage("leave"));
  addEventListener("pageshow", ({ persisted }) => persisted && follow());
  follow();
}
