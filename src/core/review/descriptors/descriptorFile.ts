/** An ERC-7730 descriptor that the user gave, or a file that one includes. */
export interface DescriptorFile {
  /** It has forward slashes. `includes` is relative to it. */
  path: string
  /** A file that is larger than the limit has none. */
  text?: string
}

export const MAX_DESCRIPTOR_BYTES = 512 * 1024

/** Where descriptors may come from. */
export interface DescriptorSources {
  files?: readonly DescriptorFile[]
  /** Whether the public registry may be asked. */
  lookups?: boolean
}

/** The path that a descriptor's `includes` leads to. */
export function includedPath(from: string, includes: string): string {
  const parts = from.split('/').slice(0, -1)
  for (const part of includes.split('/')) {
    if (part === '..' && parts.length > 0 && parts.at(-1) !== '..') parts.pop()
    else if (part !== '.' && part !== '') parts.push(part)
  }
  return parts.join('/')
}

/** Whether a text is meant as a descriptor, and not as something to check. */
export const looksLikeDescriptor = (text: string): boolean =>
  !text.includes('"primaryType"') &&
  (/"\$schema"\s*:\s*"[^"]*erc-?7730-v/.test(text) || /"display"\s*:\s*\{\s*"(formats|definitions)"/.test(text))

export const DESCRIPTOR_CAUTION = 'A descriptor is its author’s claim, which nothing checks.'
