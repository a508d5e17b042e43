import type { Hash } from 'viem'
import { miscasedPaths } from '../../abi/typedData/jsonValues'

/** What a text that was read as a plain message resembles. */
export type Likeness = 'request' | 'link' | 'calldata' | 'fields' | 'signIn'

/** A fact about a pasted text that casts doubt on its reading. The review gives it words and a severity. */
export type Doubt =
  /** Typed data holds values that its types leave out. */
  | { kind: 'unsignedFields'; paths: readonly string[] }
  /** Integers without quotes are too large for a wallet's JSON parser. */
  | { kind: 'roundable'; paths: readonly string[] }
  | { kind: 'unknownFields'; paths: readonly string[] }
  | { kind: 'checksum'; paths: readonly string[] }
  /** A serialized transaction is from before EIP-155. */
  | { kind: 'noChain' }
  /** The reader of Transaction Builder files has found this. */
  | { kind: 'file'; cause: 'noChecksum' | 'other'; problem: string }
  /** `cause` is why it could not be read as what it resembles. */
  | { kind: 'misread'; likeness: Likeness; cause?: string }
  /** The text around the request could matter. */
  | { kind: 'leftOut'; text: string }
  /** An editor or a console may have changed characters inside a string. */
  | { kind: 'retyped' }
  /** A message can be taken as hex or as text. `size` is that of the hex, in bytes. */
  | { kind: 'hexOrText'; shown: 'hex' | 'text'; size: number }
  | { kind: 'decimalOrHex'; path: string; decimal: bigint; hex: bigint }
  /** A wallet's request has its calldata in `input` alone. */
  | { kind: 'inputOnly' }
  /** A wallet's request declares no `EIP712Domain`. */
  | { kind: 'noDomainType' }
  /** MetaMask's library cuts these names short, and so finds other structs. */
  | { kind: 'structNames'; names: readonly string[] }

/** What reading a text found, besides the request. */
export interface Findings {
  doubts?: readonly Doubt[]
  /** What was cleaned from the text before it could be read. */
  notes?: readonly string[]
  /** The digests under another wallet's reading. */
  otherDigests?: readonly { label: string; value: Hash }[]
}

/** Adds to what the request has already. A list that stays empty is left out. */
export function withFindings<const Request extends object>(
  request: Request & Findings,
  ...more: readonly Findings[]
): Request & Findings {
  const all = [request, ...more]
  const orNone = <Item>(items: Item[]): Item[] | undefined => (items.length > 0 ? items : undefined)
  return {
    ...request,
    doubts: orNone(all.flatMap(({ doubts = [] }) => doubts)),
    notes: orNone([...new Set(all.flatMap(({ notes = [] }) => notes))]),
    otherDigests: orNone(all.flatMap(({ otherDigests = [] }) => otherDigests)),
  }
}

export function checksumDoubts(json: unknown): Doubt[] {
  const paths = miscasedPaths(json)
  return paths.length > 0 ? [{ kind: 'checksum', paths }] : []
}
