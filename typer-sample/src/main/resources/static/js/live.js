// Keeps the state equal to the server's: lists on each connection, and follows server-sent events in between.
import { listLabels, listTasks, listUsers } from "./api.js";
import { byId } from "./dom.js";
import { onTaskEvents } from "./events.js";
import { filterQuery, isFiltered, onFilterChange } from "./filters.js";
import { parseExactly } from "./json.js";
import { checkAgainstFilters } from "./matching.js";
import {
  abandonListing,
  findTask,
  labels,
  replaceTasks,
  replaceUsersAndLabels,
  taskReceived,
  taskRemoved,
  taskSaved,
  users,
} from "./state.js";

const RETRY_MILLIS = 2_000;
const CAPTIONS = { connecting: "Connecting", live: "Live", offline: "Reconnecting" };

let isConnected = false;
let latestListing = null;
let retryTimer;

export function followServer() {
  onTaskEvents({
    ready: connected,
    resync: listAgain,
    saved: (data) => saved(parseExactly(data)),
    destroyed: (data) => taskRemoved(parseExactly(data).id),
    offline: disconnected,
  });
  onFilterChange(() => {
    abandonListing();
    listAgain();
  });
}

/** Takes in a task that this tab has saved, and resolves to whether the filters hide it. */
export async function takeInSavedTask(task) {
  taskReceived(task);
  const query = filterQuery();
  if (!query) return false;
  try {
    await checkAgainstFilters(task);
    return query === filterQuery() && !findTask(task.id);
  } catch {
    listSoon();
    return false;
  }
}

/** Users and labels have no event stream here, so they are listed again whenever they may be out of date. */
export async function refreshUsersAndLabels() {
  replaceUsersAndLabels(...(await Promise.all([listUsers(), listLabels()])));
}

function connected() {
  isConnected = true;
  listAgain();
}

function disconnected() {
  isConnected = false;
  latestListing = null;
  show("offline");
}

function listSoon() {
  show("offline");
  clearTimeout(retryTimer);
  retryTimer = setTimeout(listAgain, RETRY_MILLIS);
}

async function listAgain() {
  clearTimeout(retryTimer);
  if (!isConnected) return; // the next connection lists
  const listing = Promise.all([listTasks(filterQuery()), refreshUsersAndLabels()]).then(([listed]) => listed);
  latestListing = listing;
  try {
    await replaceTasks(listing);
    if (listing === latestListing) show("live");
  } catch {
    if (listing === latestListing) listSoon();
  }
}

function saved(task) {
  if (isFiltered()) takeInSavedTask(task);
  else taskSaved(task);
  const knowsAssignee = task.assignee == null || users.has(String(task.assignee));
  const knowsLabels = task.labels.every((id) => labels.has(String(id)));
  if (!knowsAssignee || !knowsLabels) refreshUsersAndLabels().catch(listSoon);
}

function show(state) {
  const indicator = byId("connection");
  if (indicator.dataset.state === state) return;
  indicator.dataset.state = state;
  indicator.textContent = CAPTIONS[state];
}
