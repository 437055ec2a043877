// What the page knows of the server's data. Replies, events and listings race each other, so all pass through here.
import { filterQuery, isFiltered } from "./filters.js";

/** Each maps an id, as text, to its record. The tasks are those that match the filters. */
export const tasks = new Map();
export const users = new Map();
export const labels = new Map();

const listeners = [];
const removed = new Set();
let listedQuery = null;
let notifying = false;
let changesWhileListing = null;

export const findTask = (id) => tasks.get(String(id));
export const userName = (id) => users.get(String(id))?.name ?? `User ${id}`;
export const labelName = (id) => labels.get(String(id))?.name ?? `Label ${id}`;

/** Whether the tasks have yet to be listed with the current filters. */
export const isLoading = () => listedQuery !== filterQuery();

export function onChange(listener) {
  listeners.push(listener);
}

/** Takes in a task from a reply. That does not say whether the task matches, so it adds none to a filtered board. */
export function taskReceived(task) {
  if (!isFiltered()) return taskMatched(task);
  change(() => {
    if (findTask(task.id)) keepLatest(task);
  });
}

/** Takes in a task that matched when the server replied, unless its removal has overtaken that reply. */
export function taskMatched(task) {
  if (!removed.has(String(task.id))) taskSaved(task);
}

/** Drops a task that did not match when the server replied, unless a later version is known to match. */
export function taskMismatched(task) {
  change(() => {
    if (!isNewer(findTask(task.id) ?? task, task)) tasks.delete(String(task.id));
  });
}

/** Takes in a task that exists and matches now, unless a later version is known. */
export function taskSaved(task) {
  change(() => {
    removed.delete(String(task.id));
    keepLatest(task);
  });
}

/** Takes a deleted task off the board. A later "saved" event brings it back. */
export function taskRemoved(id) {
  change(() => {
    removed.add(String(id));
    tasks.delete(String(id));
  });
}

/** Replaces the tasks with a listing, then repeats what happened while it was on its way. The latest call wins. */
export async function replaceTasks(listing) {
  const changes = (changesWhileListing = []);
  try {
    const listed = await listing;
    if (changes !== changesWhileListing) return;
    refill(tasks, listed);
    listedQuery = filterQuery();
    removed.clear();
    changes.forEach((apply) => apply());
    notify();
  } finally {
    if (changes === changesWhileListing) changesWhileListing = null;
  }
}

/** Ignores the listing that is on its way, which answers filters that no longer apply. */
export function abandonListing() {
  changesWhileListing = null;
  notify();
}

export function replaceUsersAndLabels(listedUsers, listedLabels) {
  refill(users, listedUsers);
  refill(labels, listedLabels);
  notify();
}

function keepLatest(task) {
  const known = findTask(task.id);
  if (!known || isNewer(task, known)) tasks.set(String(task.id), task);
}

export function isNewer(task, other) {
  return Number(task.version) > Number(other.version);
}

function refill(map, records) {
  map.clear();
  for (const record of records) map.set(String(record.id), record);
}

function change(apply) {
  apply();
  changesWhileListing?.push(apply);
  notify();
}

// A burst of events costs one redraw.
function notify() {
  if (notifying) return;
  notifying = true;
  setTimeout(() => {
    notifying = false;
    listeners.forEach((listener) => listener());
  });
}
