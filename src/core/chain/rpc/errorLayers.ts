/** One level of an error that wallets and libraries have wrapped, often several times. */
export interface ErrorLayer {
  text: string
  code?: number
  fields: Readonly<Record<string, unknown>>
}

const MAX_DEPTH = 8
const MAX_TEXT = 4000
const WRAPPING_KEYS = ['cause', 'data', 'originalError', 'error'] as const

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

/** The error and everything wrapped in it, outermost first. */
export function errorLayers(error: unknown, depth = 0): ErrorLayer[] {
  if (typeof error === 'string') return [{ text: error.slice(0, MAX_TEXT), fields: {} }]
  if (!isRecord(error) || depth > MAX_DEPTH) return []
  // viem's `message` repeats the URL and the request; its `details` are the node's own words.
  const text = [error.details, error.shortMessage, error.message].find((field) => typeof field === 'string' && field)
  const layer: ErrorLayer = {
    text: typeof text === 'string' ? text.slice(0, MAX_TEXT) : '',
    code: typeof error.code === 'number' ? error.code : undefined,
    fields: error,
  }
  const inner = WRAPPING_KEYS.filter((key) => key === 'error' || isRecord(error[key]))
  return [layer, ...inner.flatMap((key) => errorLayers(error[key], depth + 1))]
}
