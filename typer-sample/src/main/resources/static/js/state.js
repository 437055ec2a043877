// What the page knows of the server's data. Replies, events and listings race each other, so all pass through here.

/** Each maps an id, as text, to its record. */
export const tasks = new Map();
export const users = new Map();
export const labels = new Map();

const listeners = [];
const deleted = new Set();
let notifying = false;
let changesWhileListing = null;

export const findTask = (id) => tasks.get(String(id));
export const userName = (id) => users.get(String(id))?.name ?? `User ${id}`;
export const labelName = (id) => labels.get(String(id))?.name ?? `Label ${id}`;

export function onChange(listener) {
  listeners.push(listener);
}

/** Takes in a task from a reply, unless its deletion has overtaken that reply. */
export function taskReceived(task) {
  if (!deleted.has(String(task.id))) taskSaved(task);
}

/** Takes in a task that exists now, unless a later version is known. */
export function taskSaved(task) {
  change(() => {
    const known = findTask(task.id);
    deleted.delete(String(task.id));
    if (!known || Number(task.version) > Number(known.version)) tasks.set(String(task.id), task);
  });
}

export function taskDeleted(id) {
  change(() => {
    deleted.add(String(id));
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
    deleted.clear();
    changes.forEach((apply) => apply());
    notify();
  } finally {
    if (changes === changesWhileListing) changesWhileListing = null;
  }
}

export function replaceUsersAndLabels(listedUsers, listedLabels) {
  refill(users, listedUsers);
  refill(labels, listedLabels);
  notify();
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
