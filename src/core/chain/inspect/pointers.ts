import type { Address, Hex } from 'viem'
import { readReturnData } from '../../abi/codec/returnData'
import { SELECTORS } from '../../abi/known/selectors'
import { parseParams } from '../../abi/serialization/signature'
import type { Rpc } from '../rpc/rpc'
import { MAX_FACETS, type ProxyLink } from './layer'
import { PROXY_SLOTS } from './proxySlots'
import { addressIn, askAll, callTo, slotOf, wordIn } from './stateReads'

const MASTER_COPY = '0xa619486e'
const FACETS = '0x7a0ed627'
const CHILD_IMPLEMENTATION = '0xda525716'

export interface Pointer {
  address: Address
  link: ProxyLink
}

/** Where an address's storage and getters say that its calls go. */
export interface Pointers {
  /** The pointers are in order of precedence. `mark` is a constant that code which follows this pointer would hold. */
  single: (Pointer & { mark: Hex })[]
  facets: Pointer[]
}

const returnedAddress = (answer: Hex): Address | undefined =>
  (wordIn(answer) ?? 2n ** 160n) < 2n ** 160n ? addressIn(answer) : undefined

async function beaconTarget(rpc: Rpc, beacon: Address, signal?: AbortSignal): Promise<Address | undefined> {
  const requests = { usual: callTo(beacon, SELECTORS.implementation), child: callTo(beacon, CHILD_IMPLEMENTATION) }
  const { usual, child } = await askAll(rpc, requests, signal)
  return returnedAddress(usual) ?? returnedAddress(child)
}

function facetsIn(answer: Hex): Pointer[] {
  const result = readReturnData(parseParams('(address, bytes4[])[]'), answer)
  const facets = result.status === 'values' ? (result.values[0] as [Address, Hex[]][]) : []
  if (facets.length > MAX_FACETS) {
    throw new RangeError(`This diamond has ${facets.length} facets, and the limit is ${MAX_FACETS}.`)
  }
  return facets
    .filter(([, selectors]) => selectors.length > 0)
    .map(([address, selectors]) => ({ address, link: { kind: 'diamond', selectors } }))
}

/** This takes one round trip, and a second where there is a beacon. */
export async function fetchPointers(rpc: Rpc, address: Address, signal?: AbortSignal): Promise<Pointers> {
  const said = await askAll(
    rpc,
    {
      eip1967: slotOf(address, PROXY_SLOTS.eip1967),
      beacon: slotOf(address, PROXY_SLOTS.beacon),
      admin: slotOf(address, PROXY_SLOTS.admin),
      eip1822: slotOf(address, PROXY_SLOTS.eip1822),
      zeppelin: slotOf(address, PROXY_SLOTS.zeppelin),
      zeppelinAdmin: slotOf(address, PROXY_SLOTS.zeppelinAdmin),
      first: slotOf(address, '0x0'),
      masterCopy: callTo(address, MASTER_COPY),
      facets: callTo(address, FACETS),
    },
    signal,
  )
  const implementation = addressIn(said.eip1967)
  const beacon = implementation ? undefined : addressIn(said.beacon)
  const singleton = returnedAddress(said.masterCopy)
  const candidates: [Address | undefined, Hex, ProxyLink][] = [
    [implementation, PROXY_SLOTS.eip1967, { kind: 'eip1967', admin: addressIn(said.admin) }],
    [beacon && (await beaconTarget(rpc, beacon, signal)), PROXY_SLOTS.beacon, { kind: 'beacon', beacon }],
    [addressIn(said.eip1822), PROXY_SLOTS.eip1822, { kind: 'eip1822' }],
    [addressIn(said.zeppelin), PROXY_SLOTS.zeppelin, { kind: 'zeppelin', admin: addressIn(said.zeppelinAdmin) }],
    // Any contract may keep an address in its first slot.
    [singleton === addressIn(said.first) ? singleton : undefined, MASTER_COPY, { kind: 'safe' }],
  ]
  return {
    single: candidates.flatMap(([target, mark, link]) => (target ? [{ address: target, mark, link }] : [])),
    facets: facetsIn(said.facets),
  }
}
