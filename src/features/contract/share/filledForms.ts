import type { LinkParams } from '@/core/formats/links/route'

/** What each filled form on the page would put into a link, by its function's signature. */
export const filledForms = new Map<string, () => LinkParams>()
