import { type Address, concat, type Hex, pad, toFunctionSelector } from 'viem'
import { readReturnData } from '../../../abi/codec/returnData'
import type { AbiValue } from '../../../abi/model'
import { parseParams } from '../../../abi/serialization/signature'
import { toWord } from '../../../abi/word'
import { fetchCode } from '../../../chain/account'
import { latestBlock } from '../../../chain/head'
import { addressIn, wordIn } from '../../../chain/inspect/stateReads'
import type { Network } from '../../../chain/network'
import { readCall } from '../../../chain/readCall'
import { type FoundLogs, findLogs } from './findLogs'

type Argument = bigint | Hex

/** Calldata for a function whose arguments are single words. */
export const calldata = (signature: string, ...args: Argument[]): Hex =>
  concat([toFunctionSelector(signature), ...args.map((arg) => (typeof arg === 'bigint' ? toWord(arg) : pad(arg)))])

function once<Value>(known: Map<string, Promise<Value>>, key: string, fetch: () => Promise<Value>): Promise<Value> {
  const value = known.get(key) ?? fetch()
  known.set(key, value)
  return value
}

/**
 * Reads the chain for the patterns, and asks nothing twice. The transport batches what they ask at the same moment.
 * A call that fails gives `undefined`. A failing RPC throws, so that it is never taken for a contract's answer.
 */
export class Reader {
  readonly network: Network
  readonly signal?: AbortSignal
  readonly #codes = new Map<string, Promise<Hex>>()
  readonly #calls = new Map<string, Promise<Hex | undefined>>()
  #head?: Promise<bigint>

  constructor(network: Network, signal?: AbortSignal) {
    this.network = network
    this.signal = signal
  }

  head(): Promise<bigint> {
    this.#head ??= latestBlock(this.network.rpc, this.signal)
    return this.#head
  }

  code(address: Address): Promise<Hex> {
    const { network, signal } = this
    return once(this.#codes, address, () => fetchCode(network.rpc, address, 'latest', { signal }))
  }

  /** Saves a round trip for addresses that will probably be read next. That read reports any failure. */
  prefetch(addresses: readonly Address[]): void {
    for (const address of addresses) this.code(address).catch(() => undefined)
  }

  call(to: Address, data: Hex, from?: Address): Promise<Hex | undefined> {
    const { network, signal } = this
    return once(this.#calls, [to, data, from].join(), async () => {
      const call = { chainId: network.chainId, from, to, data, value: 0n }
      const outcome = await readCall(network.rpc, call, 'latest', { signal })
      return outcome.status === 'returned' ? outcome.data : undefined
    })
  }

  async word(to: Address, signature: string, ...args: Argument[]): Promise<bigint | undefined> {
    return wordIn((await this.call(to, calldata(signature, ...args))) ?? '0x')
  }

  /** The address that a getter returns, unless it is zero. */
  async address(to: Address, signature: string, ...args: Argument[]): Promise<Address | undefined> {
    return asAddress(await this.word(to, signature, ...args))
  }

  /** What a function returns, read as `types`, such as `address[], address`. */
  async values<Values extends readonly AbiValue[]>(types: string, to: Address, data: Hex): Promise<Values | undefined> {
    const result = readReturnData(parseParams(types), (await this.call(to, data)) ?? '0x')
    return result.status === 'values' ? (result.values as readonly AbiValue[] as Values) : undefined
  }

  async logs(address: Address, events: readonly Hex[]): Promise<FoundLogs> {
    return findLogs(this.network, { address, events, head: Number(await this.head()) }, this.signal)
  }
}

/** A word as an address, unless it is zero or too large for one. */
export function asAddress(word: bigint | Hex | undefined): Address | undefined {
  return word !== undefined && BigInt(word) < 2n ** 160n ? addressIn(toWord(BigInt(word))) : undefined
}
