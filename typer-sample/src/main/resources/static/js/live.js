// Keeps the state equal to the server's: lists on each connection, and follows server-sent events in between.
import { listLabels, listTasks, listUsers } from "./api.js";
import { byId } from "./dom.js";
import { parseExactly } from "./json.js";
import { labels, replaceTasks, replaceUsersAndLabels, taskDeleted, taskSaved, users } from "./state.js";

const FIRST_RETRY_MILLIS = 500;
const LONGEST_RETRY_MILLIS = 4_000;
const HIDDEN_PAUSE_MILLIS = 30_000;
const CAPTIONS = { connecting: "Connecting", live: "Live", offline: "Reconnecting" };

let source = null;
let retryMillis = FIRST_RETRY_MILLIS;
let retryTimer, pauseTimer;

export function followServer() {
  connect();
  pauseWhileHidden();
  document.addEventListener("visibilitychange", pauseWhileHidden);
}

/** Users and labels have no event stream here, so they are listed again whenever they may be out of date. */
export async function refreshUsersAndLabels() {
  replaceUsersAndLabels(...(await Promise.all([listUsers(), listLabels()])));
}

function connect() {
  disconnect();
  source = new EventSource("/api/tasks/events");
  source.addEventListener("ready", listAgain);
  source.addEventListener("resync", listAgain);
  source.addEventListener("saved", ({ data }) => saved(parseExactly(data)));
  source.addEventListener("destroyed", ({ data }) => taskDeleted(parseExactly(data).id));
  // EventSource itself gives up for good on an error status, such as a proxy's 502 during a restart.
  source.addEventListener("error", reconnectSoon);
}

function disconnect() {
  clearTimeout(retryTimer);
  source?.close();
  source = null;
}

function reconnectSoon() {
  disconnect();
  show("offline");
  retryTimer = setTimeout(connect, retryMillis);
  retryMillis = Math.min(retryMillis * 2, LONGEST_RETRY_MILLIS);
}

async function listAgain({ target }) {
  try {
    await replaceTasks(Promise.all([listTasks(), refreshUsersAndLabels()]).then(([listed]) => listed));
    if (target !== source) return;
    retryMillis = FIRST_RETRY_MILLIS;
    byId("board").removeAttribute("aria-busy");
    show("live");
  } catch {
    if (target === source) reconnectSoon();
  }
}

function saved(task) {
  taskSaved(task);
  const knowsAssignee = task.assignee == null || users.has(String(task.assignee));
  const knowsLabels = task.labels.every((id) => labels.has(String(id)));
  if (!knowsAssignee || !knowsLabels) refreshUsersAndLabels().catch(reconnectSoon);
}

// A browser opens only six HTTP/1.1 connections to a host, so a tab that nobody looks at gives its stream back.
function pauseWhileHidden() {
  clearTimeout(pauseTimer);
  if (document.hidden) {
    pauseTimer = setTimeout(() => {
      disconnect();
      show("connecting");
    }, HIDDEN_PAUSE_MILLIS);
  } else if (!source) {
    connect();
  }
}

function show(state) {
  const indicator = byId("connection");
  if (indicator.dataset.state === state) return;
  indicator.dataset.state = state;
  indicator.textContent = CAPTIONS[state];
}
