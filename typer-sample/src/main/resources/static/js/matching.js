// Finds out whether saved tasks match the filters. Only the server can tell, and the shared stream has every task.
import { listTasks } from "./api.js";
import { filterQuery } from "./filters.js";
import { isNewer, taskMatched, taskMismatched } from "./state.js";

const IDS_PER_REQUEST = 50;

const waiting = new Map();
let lastCheck = Promise.resolve();

/** Puts the task on the board or takes it off. Checks go one at a time, so that an old answer cannot undo a newer one. */
export function checkAgainstFilters(task) {
  const id = String(task.id);
  if (!waiting.has(id) || isNewer(task, waiting.get(id))) waiting.set(id, task);
  lastCheck = lastCheck.then(checkWaiting, checkWaiting);
  return lastCheck;
}

async function checkWaiting() {
  const batch = [...waiting].slice(0, IDS_PER_REQUEST);
  if (batch.length === 0) return;
  batch.forEach(([id]) => waiting.delete(id));
  const query = filterQuery();
  const listed = await listTasks(query + batch.map(([id]) => `&id=${encodeURIComponent(id)}`).join(""));
  if (query !== filterQuery()) return; // the listing for the new filters covers these tasks
  const matching = new Map(listed.map((task) => [String(task.id), task]));
  for (const [id, task] of batch) {
    if (matching.has(id)) taskMatched(matching.get(id));
    else taskMismatched(task);
  }
}
