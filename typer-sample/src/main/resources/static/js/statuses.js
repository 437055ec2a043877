/** The columns of the board, in order. */
export const STATUS_NAMES = { "TODO": "To do", "DOING": "Doing", "DONE": "Done" };
export const STATUSES = Object.keys(STATUS_NAMES);

/** The status `step` columns to the right, or undefined beyond the edge of the board. */
export const statusBeside = (status, step) => STATUSES[STATUSES.indexOf(status) + step];
