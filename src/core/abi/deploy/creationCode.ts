import type { Address, Hex } from 'viem'
import { quoted } from '../../lib/words'
import { keccakOfText } from '../entries'
import type { LinkReferences } from '../serialization/candidate'

const ADDRESS_DIGITS = 40

/** A library whose address the code waits for. */
export interface Library {
  name: string
  /** Its source file, where that is known. */
  file?: string
  /** Where its address goes, in hex digits from the start of the code. */
  positions: number[]
}

/** Not hex until its libraries are linked. */
export interface CreationCode {
  digits: string
  libraries: Library[]
}

interface Reference {
  file: string
  name: string
  positions: number[]
}

function listReferences(references: LinkReferences): Reference[] {
  return Object.entries(references).flatMap(([file, names]) =>
    Object.entries(names).map(([name, ranges]) => ({ file, name, positions: ranges.map(({ start }) => start * 2) })),
  )
}

/** Since solc 0.5 a placeholder is a hash of the library's path and name; before, and in Truffle, it is the name. */
function identify(placeholder: string, references: readonly Reference[]): Omit<Library, 'positions'> {
  const hashed = ({ file, name }: Reference): string => `__$${keccakOfText(`${file}:${name}`).slice(2, 36)}$__`
  const known = references.find((reference) => hashed(reference) === placeholder)
  if (known) return { name: known.name, file: known.file }
  const text = placeholder.replace(/^__|_+$/g, '')
  const colon = text.lastIndexOf(':')
  return colon > 0 && colon < text.length - 1
    ? { name: text.slice(colon + 1), file: text.slice(0, colon) }
    : { name: text }
}

/** Libraries are found in the code itself, so that one which the link references leave out cannot be missed. */
export function readCreationCode(
  bytecode: string,
  references: LinkReferences = {},
): CreationCode | { problem: string } {
  const digits = bytecode.replace(/\s+/g, '').replace(/^0x/i, '')
  const listed = listReferences(references)
  const found = new Map<string, Library>()
  for (const { 0: text, index } of digits.matchAll(/__.{38}|[^\da-f]/gi)) {
    if (text.length !== ADDRESS_DIGITS || index % 2) {
      const what = text.startsWith('_') ? 'a library’s placeholder is damaged' : `${quoted(text)} is not a hex digit`
      return { problem: `The bytecode cannot be used: at byte ${index >> 1}, ${what}.` }
    }
    const library = found.get(text) ?? { ...identify(text, listed), positions: [] }
    library.positions.push(index)
    found.set(text, library)
  }
  if (digits.length % 2) return { problem: 'The bytecode has an odd number of hex digits, so part of it is missing.' }
  // Some tools leave zeros in place of a placeholder, which would pass for linked code.
  const isZeroed = (position: number): boolean => digits.startsWith('0'.repeat(ADDRESS_DIGITS), position)
  const zeroed = listed
    .map((reference) => ({ ...reference, positions: reference.positions.filter(isZeroed) }))
    .filter(({ positions }) => positions.length > 0)
  return { digits, libraries: [...found.values(), ...zeroed] }
}

/** The only way from `CreationCode` to bytes. `addresses` go by the libraries' order; with one missing there are none. */
export function linkCode({ digits, libraries }: CreationCode, addresses: readonly Address[]): Hex | undefined {
  const insertions = libraries
    .flatMap(({ positions }, index) => positions.map((position) => ({ position, address: addresses[index] })))
    .sort((a, b) => a.position - b.position)
  let linked = ''
  for (const { position, address } of insertions) {
    if (!address) return undefined
    linked += digits.slice(linked.length, position) + address.slice(2)
  }
  linked += digits.slice(linked.length)
  return linked.length === digits.length && !/[^\da-f]/i.test(linked) ? `0x${linked.toLowerCase()}` : undefined
}
