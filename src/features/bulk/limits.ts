/** Rows in one bulk read or one CSV file. */
export const MOST_ROWS = 50_000

/** A CSV file or a Safe batch. */
export const MOST_CALL_FILE_BYTES = 20 * 2 ** 20
