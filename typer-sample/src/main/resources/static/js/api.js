// Every URL is relative to the page, so the board also works below a proxy's prefix.
import { parseExactly } from "./json.js";

const TIMEOUT_MILLIS = 20_000;

/** A refusal by the server, from its problem details. The status is 0 when no answer came. */
export class ApiError extends Error {
  constructor(status, problem) {
    super(problem.detail ?? problem.title ?? `The server answered with status ${status}.`);
    this.status = status;
    this.errors = problem.errors ?? [];
  }

  get isConflict() {
    return this.status === 409 || this.status === 412;
  }

  get isGone() {
    return this.status === 404;
  }
}

/** Pages by cursor, so that no task is skipped when an earlier one is deleted or stops matching meanwhile. */
export const listTasks = (query) => list(`api/tasks?after=${query && `&${query}`}`);

export const listUsers = () => list("api/users");
export const listLabels = () => list("api/labels");
export const listWorkload = () => list("api/workload");

export const readTask = (id) => call("GET", taskUrl(id));
export const createTask = (values) => call("POST", "api/tasks", values);

/** A deep update: what `changes` leaves out stays as it is. With a `version` in it, a stale write is refused. */
export const updateTask = (id, changes) => call("PATCH", taskUrl(id), changes);

export const deleteTask = ({ id, version }) => call("DELETE", taskUrl(id), undefined, { "If-Match": `"${version}"` });

function taskUrl(id) {
  return `api/tasks/${encodeURIComponent(id)}`;
}

async function list(firstPage) {
  const records = [];
  for (let url = firstPage; url;) {
    const { text, headers } = await send("GET", url);
    records.push(...parseExactly(text));
    url = nextPage(headers, url);
  }
  return records;
}

function nextPage(headers, current) {
  const link = headers.get("Link")?.match(/<([^>]*)>[^,]*;\s*rel="?next\b/)?.[1];
  return link && new URL(link, new URL(current, location.href)).href;
}

async function call(...request) {
  return parseExactly((await send(...request)).text);
}

async function send(method, url, body, headers) {
  let response, text;
  try {
    response = await fetch(url, {
      method,
      headers: { Accept: "application/json", ...(body && { "Content-Type": "application/json" }), ...headers },
      body: JSON.stringify(body),
      cache: "no-store",
      signal: AbortSignal.timeout(TIMEOUT_MILLIS),
    });
    text = await response.text();
  } catch {
    throw new ApiError(0, { detail: "The server did not answer." });
  }
  if (!response.ok) throw new ApiError(response.status, problemIn(text));
  return { text, headers: response.headers };
}

function problemIn(text) {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {}; // a proxy's error page
  }
}
