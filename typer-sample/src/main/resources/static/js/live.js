// Keeps the state equal to the server's: lists on each connection, and follows server-sent events in between.
import { listLabels, listTasks, listUsers, taskEvents } from "./api.js";
import { byId } from "./dom.js";
import { filterQuery, onFilterChange } from "./filters.js";
import { parseExactly } from "./json.js";
import {
  abandonListing,
  labels,
  replaceTasks,
  replaceUsersAndLabels,
  taskMatched,
  taskMismatched,
  taskReceived,
  taskRemoved,
  taskSaved,
  users,
} from "./state.js";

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
  onFilterChange(() => {
    abandonListing();
    connect();
  });
}

/** Takes in a task that this tab has saved, and resolves to whether the filters hide it. Only the server can tell. */
export async function takeInSavedTask(task) {
  taskReceived(task);
  const query = filterQuery();
  if (!query) return false;
  // If this fails, the event stream or the next listing still puts the board right.
  const listed = await listTasks(`${query}&id=${encodeURIComponent(task.id)}`).catch(() => null);
  if (!listed || query !== filterQuery()) return false;
  if (listed.length > 0) taskMatched(listed[0]);
  else taskMismatched(task);
  return listed.length === 0;
}

/** Users and labels have no event stream here, so they are listed again whenever they may be out of date. */
export async function refreshUsersAndLabels() {
  replaceUsersAndLabels(...(await Promise.all([listUsers(), listLabels()])));
}

function connect() {
  disconnect();
  source = taskEvents(filterQuery());
  source.addEventListener("ready", listAgain);
  source.addEventListener("resync", listAgain);
  source.addEventListener("saved", ({ data }) => saved(parseExactly(data)));
  // It also comes for a task that merely stops matching. Only a 404 tells that a task was deleted.
  source.addEventListener("destroyed", ({ data }) => taskRemoved(parseExactly(data).id));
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
    await replaceTasks(Promise.all([listTasks(filterQuery()), refreshUsersAndLabels()]).then(([listed]) => listed));
    if (target !== source) return;
    retryMillis = FIRST_RETRY_MILLIS;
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
