import { type Address, type Hex, toEventSelector } from 'viem'
import { toWord, wordToAddress } from '../../abi/word'
import { PROXY_SLOTS } from '../../chain/inspect/proxySlots'
import { allFrames, createdAddresses, lastingLogs } from '../frames'
import type { Trace } from '../trace'
import { dataWords } from './tokenLogs'

export type Control = 'owner' | 'admin' | 'implementation' | 'beacon' | 'signers'

export interface ControlChange {
  address: Address
  control: Control
  /** The new holder, where there is a single one. */
  to?: Address
}

const slots = new Map<Hex, Control>([
  [PROXY_SLOTS.eip1967, 'implementation'],
  [PROXY_SLOTS.beacon, 'beacon'],
  [PROXY_SLOTS.admin, 'admin'],
  [PROXY_SLOTS.eip1822, 'implementation'],
  [PROXY_SLOTS.zeppelin, 'implementation'],
])

/** Each with the position of the new holder among its arguments. */
const events = new Map(
  (
    [
      ['OwnershipTransferred(address,address)', 'owner', 1],
      ['Upgraded(address)', 'implementation', 0],
      ['ChangedMasterCopy(address)', 'implementation', 0],
      ['DiamondCut((address,uint8,bytes4[])[],address,bytes)', 'implementation'],
      ['BeaconUpgraded(address)', 'beacon', 0],
      ['AdminChanged(address,address)', 'admin', 1],
      ['AddedOwner(address)', 'signers'],
      ['RemovedOwner(address)', 'signers'],
      ['ChangedThreshold(uint256)', 'signers'],
    ] as const
  ).map(([signature, control, position]) => [toEventSelector(signature), { control, position }]),
)

function announced({ root }: Trace): ControlChange[] {
  return lastingLogs(root).flatMap((log) => {
    const event = log.topics[0] && events.get(log.topics[0])
    if (!event) return []
    const words = [...log.topics.slice(1).map(BigInt), ...dataWords(log)]
    const word = event.position === undefined ? undefined : words[event.position]
    const to = word === undefined ? undefined : wordToAddress(toWord(word))
    return [{ address: log.address, control: event.control, to }]
  })
}

/** Changes to a standard proxy slot, or to any slot from which this very call took the target of a delegatecall. */
function stored({ root, storage = [] }: Trace): ControlChange[] {
  const delegations = new Set(
    allFrames(root).flatMap(({ storageAddress, reads, calls }) => {
      const targets = calls
        .filter(({ kind }) => kind === 'delegatecall')
        .map(({ target }) => target.slice(2).toLowerCase())
      return reads.filter(({ value }) => targets.includes(value.slice(-40))).map(({ slot }) => storageAddress + slot)
    }),
  )
  return storage.flatMap(({ address, slot, before, after }) => {
    const control = slots.get(slot) ?? (delegations.has(address + slot) ? 'implementation' : undefined)
    const to = wordToAddress(after)
    return control && to !== wordToAddress(before) ? [{ address, control, to }] : []
  })
}

/** Who controls a contract, or which code it runs, afterwards. A contract created by the call is only being set up. */
export function controlChanges(trace: Trace): ControlChange[] {
  const created = createdAddresses(trace.root)
  const probed = trace.roleChanges.map(({ address, role, after }) => ({ address, control: role, to: after }))
  const changes = [...announced(trace), ...stored(trace), ...probed].filter(({ address }) => !created.includes(address))
  return [...new Map(changes.map((change) => [change.address + change.control, change])).values()]
}
