import { type Address, type Hex, isAddress, maxUint64, maxUint256, numberToHex, pad } from 'viem'
import { EngineError } from '../errors'
import { type NodeCall, type NodeCallAnswer, packJson, unpackJson } from './nodeCall'
import type { StateSource } from './remoteState'
import { balanceKey, codeKey, layered, nonceKey, type State, type StateKey, splitKey, storageKey } from './stateKey'

export interface AccountOverride {
  balance?: bigint
  nonce?: bigint
  code?: Hex
  /** Values by slot. Other slots keep theirs. */
  storage?: Readonly<Record<Hex, Hex>>
}

/** What a run assumes in place of the chain's own state and clock. */
export interface Overrides {
  accounts?: Readonly<Record<Address, AccountOverride>>
  /** The time is in seconds. */
  timestamp?: bigint
}

/** The third parameter of `eth_call`. */
export type StateOverrides = Record<
  Address,
  { balance?: Hex; nonce?: Hex; code?: Hex; stateDiff?: Record<Hex, Hex>; state?: unknown }
>

/** Overrides as nodes take them. */
export interface RpcOverrides {
  state: StateOverrides
  block?: { time: Hex }
}

function quantity(value: bigint, max: bigint, what: string): Hex {
  if (value < 0n || value > max) throw new EngineError(`${what} must be from 0 to ${max}, not ${value}.`)
  return numberToHex(value)
}

function word(value: string, what: string): Hex {
  if (!/^0x[0-9a-f]{1,64}$/i.test(value)) throw new EngineError(`${what} must be 0x and 1 to 64 hex digits.`)
  return pad(value.toLowerCase() as Hex)
}

function toRpcAccount(
  address: string,
  { balance, nonce, code, storage = {} }: AccountOverride,
): StateOverrides[Address] {
  const of = `assumed for ${address}`
  if (code !== undefined && !/^0x([0-9a-f]{2})*$/i.test(code)) {
    throw new EngineError(`The code ${of} must be 0x and whole bytes of hex.`)
  }
  const slots = Object.entries(storage).map(([slot, value]) => [
    word(slot, `A slot ${of}`),
    word(value, `A value ${of}`),
  ])
  return {
    ...(balance !== undefined && { balance: quantity(balance, maxUint256, `The balance ${of}`) }),
    ...(nonce !== undefined && { nonce: quantity(nonce, maxUint64, `The nonce ${of}`) }),
    ...(code !== undefined && { code: code.toLowerCase() as Hex }),
    ...(slots.length > 0 && { stateDiff: Object.fromEntries(slots) }),
  }
}

/** Checks overrides and spells them for a node. Gives `undefined` when they assume nothing. */
export function toRpcOverrides({ accounts = {}, timestamp }: Overrides = {}): RpcOverrides | undefined {
  const state: StateOverrides = {}
  for (const [written, account] of Object.entries(accounts)) {
    const address = written.toLowerCase()
    if (!isAddress(address)) throw new EngineError(`State is assumed for "${written}", which is not an address.`)
    if (state[address]) throw new EngineError(`State is assumed twice for ${written}.`)
    state[address] = toRpcAccount(written, account)
  }
  if (timestamp !== undefined) return { state, block: { time: quantity(timestamp, maxUint64, 'The assumed time') } }
  return Object.keys(state).length > 0 ? { state } : undefined
}

export function overrideValues(overrides: StateOverrides): State {
  const values: State = new Map()
  for (const [address, { balance, nonce, code, stateDiff = {} }] of Object.entries(overrides)) {
    if (balance) values.set(balanceKey(address), balance)
    if (nonce) values.set(nonceKey(address), nonce)
    if (code) values.set(codeKey(address), code)
    for (const [slot, value] of Object.entries(stateDiff)) values.set(storageKey(address, slot as Hex), pad(value))
  }
  return values
}

/** `state` with the overrides on top. What is fetched is still kept by `state`, and no override reaches it. */
export function overridden(state: StateSource, overrides: StateOverrides, time?: Hex): StateSource {
  const addresses = new Set(Object.keys(overrides).map((address) => address.toLowerCase()))
  const values = overrideValues(overrides)
  /** The node runs its own contracts on the real state and clock, so an override can make its answer wrong. */
  function doubted(key: StateKey, value: Hex): Hex {
    const to = key.startsWith('nodeCall') && unpackJson<NodeCall>(splitKey(key)[1])?.call.to
    const answer = to && (time || addresses.has(to.toLowerCase())) ? unpackJson<NodeCallAnswer>(value) : undefined
    return answer ? packJson({ ...answer, how: 'stale', logs: undefined }) : value
  }
  return {
    get known() {
      return new Map([...[...state.known].map(([key, value]) => [key, doubted(key, value)] as const), ...values])
    },
    async load(keys, signal) {
      const found = await layered(values, (missing) => state.load(missing, signal))(keys)
      return keys.map((key, index) => doubted(key, found[index] ?? '0x'))
    },
  }
}
