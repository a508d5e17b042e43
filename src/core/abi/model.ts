import type { Hex } from 'viem'

export type AbiType =
  /** `alias` is the spelling that selectors use, where it differs from the encoding (TRON's `trcToken`). */
  | { kind: 'integer'; signed: boolean; bits: number; alias?: string }
  | { kind: 'address' }
  | { kind: 'bool' }
  | { kind: 'string' }
  | { kind: 'bytes'; size?: number }
  | { kind: 'function' }
  | { kind: 'array'; item: AbiType; length?: number }
  | { kind: 'tuple'; fields: readonly Param[] }

/** Names can be empty or repeated, so parameters are only ever identified by position. */
export interface Param {
  name: string
  type: AbiType
  indexed?: boolean
  internalType?: string
  doc?: string
  enumNames?: readonly string[]
}

/** A decoded `string` whose bytes are not UTF-8. */
export interface InvalidText {
  invalidUtf8: Hex
}

/** Integers are bigints, addresses checksummed, bytes lower-case hex; arrays and tuples go by position. */
export type AbiValue = bigint | boolean | string | InvalidText | readonly AbiValue[]

/** `unknown` is for bare signatures and guesses: such a function can be both read and sent. */
export type Mutability = 'pure' | 'view' | 'nonpayable' | 'payable' | 'unknown'

export interface FunctionEntry {
  name: string
  /** Canonical: `transfer(address,uint256)`. */
  signature: string
  selector: Hex
  inputs: readonly Param[]
  outputs: readonly Param[]
  mutability: Mutability
  doc?: string
  /** Inferred from bytecode, or taken from a list or another contract. */
  isGuessed?: boolean
}

export interface EventEntry {
  name: string
  signature: string
  topic: Hex
  inputs: readonly Param[]
  anonymous: boolean
  doc?: string
}

export interface ErrorEntry {
  name: string
  signature: string
  selector: Hex
  inputs: readonly Param[]
  doc?: string
}

export interface ContractAbi {
  functions: readonly FunctionEntry[]
  events: readonly EventEntry[]
  errors: readonly ErrorEntry[]
  /** The constructor, under another name because every object already has a `constructor`. */
  creation?: { inputs: readonly Param[]; payable: boolean }
  fallback?: { payable: boolean }
  receive: boolean
}
