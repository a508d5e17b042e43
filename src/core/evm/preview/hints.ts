import { type Address, isAddress, isHex, zeroAddress } from 'viem'
import { type BlockRef, type Call, toRpcBlock, toRpcCall } from '../../chain/call'
import type { Rpc } from '../../chain/rpc/rpc'
import type { AccessListItem } from '../rpcShapes'
import { accountKeys, type StateKey, splitKey, storageKey } from '../state/stateKey'

const MAX_HINTS = 1_000
const MAX_LISTED_CALLS = 10
const MAX_ADDRESSES_IN_DATA = 6
const TIMEOUT_MS = 2_000

/** An address in the arguments is likely to be called. */
function addressesIn({ data }: Call): string[] {
  const words = data.slice(10).match(/.{64}/g) ?? []
  const addresses = words.filter((word) => /^0{24}(?!0{6})/.test(word)).map((word) => `0x${word.slice(24)}`)
  return addresses.slice(0, MAX_ADDRESSES_IN_DATA)
}

async function listedKeys(rpc: Rpc, call: Call, block: BlockRef, signal?: AbortSignal): Promise<StateKey[]> {
  const timeout = AbortSignal.timeout(TIMEOUT_MS)
  try {
    const { accessList } = await rpc.request<{ accessList: AccessListItem[] }>(
      'eth_createAccessList',
      [toRpcCall(call), toRpcBlock(block)],
      { signal: signal ? AbortSignal.any([signal, timeout]) : timeout },
    )
    return accessList
      .filter(({ address }) => isAddress(address, { strict: false }))
      .flatMap(({ address, storageKeys }) => [
        ...accountKeys(address),
        ...storageKeys.filter((slot) => isHex(slot)).map((slot) => storageKey(address, slot)),
      ])
  } catch {
    return call.to ? addressesIn(call).flatMap(accountKeys) : []
  }
}

/** State worth fetching before the run. A wrong hint costs a request and a missing one a round trip, nothing more. */
export async function hintedKeys(
  rpc: Rpc,
  calls: readonly Call[],
  block: BlockRef,
  signal?: AbortSignal,
): Promise<StateKey[]> {
  const listed = await Promise.all(calls.slice(0, MAX_LISTED_CALLS).map((call) => listedKeys(rpc, call, block, signal)))
  const ends = calls.flatMap(({ from, to }) => [from ?? zeroAddress, ...(to ? [to] : [])])
  return [...new Set([...ends.flatMap(accountKeys), ...listed.flat()])].slice(0, MAX_HINTS)
}

/** The contracts whose storage the hints name. */
export function hintedContracts(keys: readonly StateKey[]): Address[] {
  return [...new Set(keys.map(splitKey).flatMap(([kind, address]) => (kind === 'storage' ? address : [])))]
}
