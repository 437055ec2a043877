const pad = (number, width = 2) => String(number).padStart(width, "0");

/** A short date in the reader's language and time zone; the year only when it is not this one. */
export function shortDate(iso) {
  const date = new Date(iso);
  const year = date.getFullYear() === new Date().getFullYear() ? undefined : "numeric";
  return date.toLocaleDateString(undefined, { year, month: "short", day: "numeric" });
}

export function longDate(iso) {
  return new Date(iso).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/** An ISO date-time as the value of a datetime-local input: the reader's wall clock, to the minute. */
export function toWallClock(iso) {
  const date = new Date(iso);
  const day = `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}`;
  return /^\d{4}-/.test(day) ? `${day}T${pad(date.getHours())}:${pad(date.getMinutes())}` : "";
}

/** The value of a datetime-local input as an ISO date-time, with the offset that the reader's zone has on that day. */
export function fromWallClock(value) {
  const date = new Date(value);
  const minutes = Math.round(-date.getTimezoneOffset());
  const offset = `${pad(Math.floor(Math.abs(minutes) / 60))}:${pad(Math.abs(minutes) % 60)}`;
  return `${toWallClock(date)}:00${minutes < 0 ? "-" : "+"}${offset}`;
}
