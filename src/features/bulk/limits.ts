/** Rows in one bulk read or one CSV file. */
export const MOST_ROWS = 50_000
