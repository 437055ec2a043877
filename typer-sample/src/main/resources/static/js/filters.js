// Which tasks the user wants to see. The server applies the filters, and the page's address keeps them.

export const LONGEST_SEARCH = 200;

const ID = /^-?\d{1,18}$/;
const listeners = [];
let current = withValidValues(Object.fromEntries(new URLSearchParams(location.search)));

/** The filters as a query string for the list. It is empty when there are none. */
export const filterQuery = () => current.toString();
export const filterValue = (name) => current.get(name) ?? "";
export const isFiltered = () => filterQuery() !== "";

export function onFilterChange(listener) {
  listeners.push(listener);
}

export function setFilters(values) {
  const wanted = withValidValues(values);
  if (wanted.toString() === filterQuery()) return;
  current = wanted;
  history.replaceState(null, "", isFiltered() ? `?${current}` : location.pathname);
  listeners.forEach((listener) => listener());
}

// An address can hold anything, and a list that the server refuses looks like a lost connection.
function withValidValues({ q = "", labels = "", assignee = "" }) {
  const valid = new URLSearchParams();
  const text = q.replace(/\p{Cc}/gu, " ").trim();
  if (text) valid.set("q", text.slice(0, LONGEST_SEARCH));
  if (ID.test(labels)) valid.set("labels", labels);
  if (ID.test(assignee) || assignee === "null") valid.set("assignee", assignee);
  return valid;
}
