import { isObject } from '../../lib/json'
import type { AbiCandidate, LinkReferences } from '../serialization/candidate'
import { bytecodeIn, linkReferencesOf } from './artifact'

/** Creation code that came with no ABI. */
export type BareCode = Pick<AbiCandidate, 'name' | 'bytecode' | 'linkReferences'>

/** After unlinked code, solc names each library in a line of its own: `// $hash$ -> path:Name`. */
const LINK_HINT = /^\/\/ \$\w+\$ -> (.+):([\w$]+)[ \t]*$/gm

/** The hints give no positions, only the names. */
export function hintedLibraries(text: string): LinkReferences | undefined {
  const files = new Map<string, LinkReferences[string]>()
  for (const [, file = '', name = ''] of text.matchAll(LINK_HINT)) files.set(file, { ...files.get(file), [name]: [] })
  return files.size > 0 ? Object.fromEntries(files) : undefined
}

export function readCodeText(text: string): BareCode {
  const digits = text
    .replace(/^\/\/.*/gm, '')
    .replace(/\s+/g, '')
    .replace(/^0x/i, '')
  return { bytecode: `0x${digits}`, linkReferences: hintedLibraries(text) }
}

/** Code copied out of an artifact: a string in its quotes, or solc's `{ object, linkReferences }`. */
export function codeInDocument(document: unknown): BareCode | undefined {
  const bytecode = bytecodeIn(document)
  if (!bytecode || !/^0x[\da-f]{8}/i.test(bytecode)) return undefined
  return { bytecode, linkReferences: isObject(document) ? linkReferencesOf(document.linkReferences) : undefined }
}
