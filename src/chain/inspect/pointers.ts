import type { Address, Hex } from 'viem'
import { readReturnData } from '@/abi/codec/returnData'
import { parseParams } from '@/abi/text/signature'
import type { Rpc } from '../rpc/rpc'
import { MAX_FACETS, type ProxyLink } from './layer'
import { addressIn, askAll, callTo, slotOf, wordIn } from './questions'

const SLOTS = {
  eip1967: '0x360894a13ba1a3210667c828492db98dca3e2076cc3735a920a3ca505d382bbc',
  beacon: '0xa3f0ad74e5423aebfd80d3ef4346578335a9a72aeaee59ff6cb3582b35133d50',
  admin: '0xb53127684a568b3173ae13b9f8a6016e243e63b6e8ee1178d6a717850b5d6103',
  eip1822: '0xc5f16f0fcc639fa48a6947836d9850f504798523bf8c9a3a87d5876cf622bcf7',
  zeppelin: '0x7050c9e0f4ca769c69bd3a8ef740bc37934f8e2c036e5a723fd8ee048ed3f8c3',
  zeppelinAdmin: '0x10d6a54a4754c8869d6886b5f5d7fbfa5b4522237ea5c60d11bc4e7a1ff9390b',
} as const

const MASTER_COPY = '0xa619486e'
const FACETS = '0x7a0ed627'
const IMPLEMENTATION = '0x5c60da1b'
const CHILD_IMPLEMENTATION = '0xda525716'

export interface Pointer {
  address: Address
  link: ProxyLink
}

/** Where an address's storage and getters say that its calls go. */
export interface Pointers {
  /** In order of precedence. `mark` is a constant that code which follows this pointer would hold. */
  single: (Pointer & { mark: Hex })[]
  facets: Pointer[]
}

const returnedAddress = (answer: Hex): Address | undefined =>
  (wordIn(answer) ?? 2n ** 160n) < 2n ** 160n ? addressIn(answer) : undefined

async function beaconTarget(rpc: Rpc, beacon: Address, signal?: AbortSignal): Promise<Address | undefined> {
  const questions = { usual: callTo(beacon, IMPLEMENTATION), child: callTo(beacon, CHILD_IMPLEMENTATION) }
  const { usual, child } = await askAll(rpc, questions, signal)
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

/** One round trip, and a second where there is a beacon. */
export async function fetchPointers(rpc: Rpc, address: Address, signal?: AbortSignal): Promise<Pointers> {
  const said = await askAll(
    rpc,
    {
      eip1967: slotOf(address, SLOTS.eip1967),
      beacon: slotOf(address, SLOTS.beacon),
      admin: slotOf(address, SLOTS.admin),
      eip1822: slotOf(address, SLOTS.eip1822),
      zeppelin: slotOf(address, SLOTS.zeppelin),
      zeppelinAdmin: slotOf(address, SLOTS.zeppelinAdmin),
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
    [implementation, SLOTS.eip1967, { kind: 'eip1967', admin: addressIn(said.admin) }],
    [beacon && (await beaconTarget(rpc, beacon, signal)), SLOTS.beacon, { kind: 'beacon', beacon }],
    [addressIn(said.eip1822), SLOTS.eip1822, { kind: 'eip1822' }],
    [addressIn(said.zeppelin), SLOTS.zeppelin, { kind: 'zeppelin', admin: addressIn(said.zeppelinAdmin) }],
    // Any contract may keep an address in its first slot.
    [singleton === addressIn(said.first) ? singleton : undefined, MASTER_COPY, { kind: 'safe' }],
  ]
  return {
    single: candidates.flatMap(([target, mark, link]) => (target ? [{ address: target, mark, link }] : [])),
    facets: facetsIn(said.facets),
  }
}
