export type BytesTool = 'Build a call' | 'Text as UTF-8' | 'Hash of text' | 'Hash of values' | 'Encode values'

/** The tools whose output can fit `bytes`, or `bytesN` of this size. */
export function toolsFor(size: number | undefined): BytesTool[] {
  if (size === undefined) return ['Build a call', 'Text as UTF-8', 'Encode values', 'Hash of text', 'Hash of values']
  return size === 32
    ? ['Hash of text', 'Hash of values', 'Text as UTF-8', 'Encode values']
    : ['Text as UTF-8', 'Encode values']
}
