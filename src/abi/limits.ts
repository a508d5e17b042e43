export const MAX_FILE_BYTES = 50 * 1024 * 1024
export const MAX_ENTRIES = 10_000
export const MAX_DEPTH = 32
export const MAX_ITEMS = 100_000
/** An ABI in a link, once inflated. */
export const MAX_LINK_ABI_BYTES = 4 * 1024 * 1024
