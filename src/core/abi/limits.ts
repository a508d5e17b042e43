export const MAX_FILE_BYTES = 50 * 1024 * 1024
export const MAX_ENTRIES = 10_000
export const MAX_DEPTH = 32
export const MAX_ITEMS = 100_000
/** An ABI in a link, once inflated. */
export const MAX_LINK_ABI_BYTES = 4 * 1024 * 1024

/** No whole token of more decimals fits in a uint256. */
export const MAX_DECIMALS = 77

/** The end of the year 9999, past which no date can be shown. */
export const LAST_TIMESTAMP = 253_402_300_799n
