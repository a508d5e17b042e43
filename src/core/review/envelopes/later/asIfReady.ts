import { type Address, concat, type Hash, type Hex, keccak256, zeroAddress, zeroHash } from 'viem'
import { toWord } from '../../../abi/word'
import type { BlockRef, Call } from '../../../chain/call'
import { type Action, wordCall } from '../../../chain/governance/encoding'
import { encodeExecution, type Operation, operationId } from '../../../chain/governance/operations'
import { EXECUTOR_ROLE } from '../../../chain/governance/timelock'
import type { Network } from '../../../chain/network'
import { type SlotValue, withSlot } from '../../../evm/assume/findSlot'
import { allFrames } from '../../../evm/frames'
import { previewCalls } from '../../../evm/preview/previewCalls'
import type { Overrides } from '../../../evm/state/overrides'
import type { Frame } from '../../../evm/trace'

interface Place {
  network: Network
  block?: BlockRef
  overrides: Overrides
  signal?: AbortSignal
}

/** A call whose last read shows where a contract keeps something, whatever its layout or proxy, and what to put there. */
interface Probe {
  call: { from?: Address; to: Address; data: Hex }
  writes(slot: Hex, value: Hex, root: Frame): [slot: Hex, value: Hex][]
}

type Plan = { calls: Call[]; overrides: Overrides; block: bigint }

/** A timelock counts a time of 1 as executed, so 2 is the earliest at which an operation is ready. */
const [DONE, READY] = [1n, 2n]

const makeAnswer = (to: Address, data: Hex, word: bigint): Probe => ({
  call: { to, data },
  writes: (slot) => [[slot, toWord(word)]],
})

/**
 * A governor's `onlyGovernance` functions take the hash of their calldata from a queue that only its `execute` fills.
 * Called without it, `relay` fails right after reading that queue's two ends, which the entries follow in storage.
 */
export function governanceCalls(governor: Address, executor: Address, actions: readonly Action[]): Probe[] {
  const hashes = actions.flatMap(({ to, data }) => (to === governor ? keccak256(data) : []))
  if (hashes.length === 0 || executor === governor) return []
  const data = wordCall('relay(address,uint256,bytes)', zeroAddress, 0n, 96n, 0n)
  function writes(slot: Hex, ends: Hex, root: Frame): [Hex, Hex][] {
    // Governors before 4.6 have no such queue.
    if (!root.error || ends.slice(2, 34) !== ends.slice(34)) return []
    const entries = toWord(BigInt(slot) + 1n)
    const entry = (hash: Hash, at: number): [Hex, Hex] => [keccak256(concat([toWord(at), entries])), hash]
    return [[slot, toWord(BigInt(hashes.length) << 128n)], ...hashes.map(entry)]
  }
  return [{ call: { from: executor, to: governor, data }, writes }]
}

/** Makes `calls` on the state that the probes ask for. It gives `undefined` if a probe reads no storage. */
export async function planWith(
  { network, ...place }: Place,
  calls: readonly Omit<Call, 'chainId'>[],
  probes: readonly Probe[],
  rehearsed = calls,
): Promise<Plan | undefined> {
  const { chainId } = network
  // A node lists the state that plain calls need, and so fetches in one round trip what the real run would in several.
  const asked = [...probes.map(({ call }) => ({ ...call, value: 0n })), ...rehearsed].map((call) => ({
    ...call,
    chainId,
  }))
  const preview = await previewCalls(network, asked, { ...place, balances: false })
  const found: SlotValue[] = []
  for (const [at, { call, writes }] of probes.entries()) {
    const root = preview.calls[at]?.trace.root
    const own = root ? allFrames(root).filter(({ storageAddress }) => storageAddress === call.to) : []
    const last = own.flatMap(({ reads }) => reads).at(-1)
    if (!root || !last) return undefined
    found.push(...writes(last.slot, last.value, root).map(([slot, value]) => ({ address: call.to, slot, value })))
  }
  const overrides = found.reduce(withSlot, {})
  return { calls: calls.map((call) => ({ ...call, chainId })), overrides, block: preview.block.number }
}

/** Runs the timelock's own `execute`, as if the operation and its predecessor had waited their time. */
export function asIfReady(
  place: Place,
  timelock: Address,
  operation: Operation,
  caller: { address: Address; needsRole?: boolean },
  others: readonly Probe[] = [],
): Promise<Plan | undefined> {
  const timestamp = (id: Hash, time: bigint): Probe => makeAnswer(timelock, wordCall('getTimestamp(bytes32)', id), time)
  const { predecessor } = operation
  const hasRole = wordCall('hasRole(bytes32,address)', EXECUTOR_ROLE, caller.address)
  return planWith(
    place,
    [{ from: caller.address, to: timelock, data: encodeExecution(operation), value: 0n }],
    [
      timestamp(operationId(operation), READY),
      ...(predecessor === zeroHash ? [] : [timestamp(predecessor, DONE)]),
      ...(caller.needsRole ? [makeAnswer(timelock, hasRole, 1n)] : []),
      ...others,
    ],
    operation.actions.map((action) => ({ ...action, from: timelock })),
  )
}
