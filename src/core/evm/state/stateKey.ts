import type { Hex } from 'viem'

type Kind = 'balance' | 'nonce' | 'code' | 'storage' | 'blockHash' | 'pointEvaluation' | 'nodeCall' | 'nodeWrites'

/** Names one value of a chain's state. Addresses and slots in it are lower-case. */
export type StateKey = `${Kind}:${string}`

/** Balances and nonces are quantities, storage values 32 bytes. */
export type State = Map<StateKey, Hex>

/** Gives the keys' values, in order. */
export type ReadState = (keys: readonly StateKey[]) => Promise<Hex[]>

export const balanceKey = (address: string): StateKey => `balance:${address.toLowerCase()}`
export const nonceKey = (address: string): StateKey => `nonce:${address.toLowerCase()}`
export const codeKey = (address: string): StateKey => `code:${address.toLowerCase()}`
export const storageKey = (address: string, slot: Hex): StateKey =>
  `storage:${address.toLowerCase()}:0x${slot.slice(2).toLowerCase().padStart(64, '0')}`
export const blockHashKey = (number: bigint): StateKey => `blockHash:0x${number.toString(16)}`
/** The KZG precompile needs a large trusted set-up. It is a pure function, so the node's answer serves as state. */
export const pointEvaluationKey = (input: Hex): StateKey => `pointEvaluation:${input}`

/** Holds the calls by which a run has changed state that only the node can compute. It is never fetched. */
export const NODE_WRITES: StateKey = 'nodeWrites:0x'

/** `NODE_WRITES` holds this after a transaction that the page did not run. The node cannot be asked about its result. */
export const UNTOLD_WRITES: Hex = '0x00'

/** Tells whether the key costs a call of its own. Such a key holds calldata, which may come from a guess. */
export const needsNodeCall = (key: StateKey): boolean => key.startsWith('pointEvaluation') || key.startsWith('nodeCall')

export const accountKeys = (address: string): StateKey[] => [balanceKey(address), nonceKey(address), codeKey(address)]

export function splitKey(key: StateKey): [kind: Kind, subject: Hex, slot: Hex] {
  const [kind, subject = '0x', slot = '0x'] = key.split(':')
  return [kind as Kind, subject as Hex, slot as Hex]
}

/** The key's value on a chain where nothing has happened. */
export function emptyValue(key: StateKey): Hex {
  if (key.startsWith('balance') || key.startsWith('nonce')) return '0x0'
  return key.startsWith('storage') || key.startsWith('blockHash') ? `0x${'0'.repeat(64)}` : '0x'
}

/** Reads `top` where it has a value, and `below` elsewhere. */
export function layered(top: ReadonlyMap<StateKey, Hex>, below: ReadState): ReadState {
  return async (keys) => {
    // `top` may grow while the rest is fetched, so its part is settled first.
    const values = keys.map((key) => top.get(key))
    const missing = keys.filter((_, index) => values[index] === undefined)
    const fetched = missing.length > 0 ? await below(missing) : []
    let next = 0
    return keys.map((key, index) => values[index] ?? fetched[next++] ?? emptyValue(key))
  }
}
