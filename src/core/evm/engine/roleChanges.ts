import { type Address, getAddress, type Hex } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { createdAddresses } from '../frames'
import { layered, type ReadState } from '../state/stateKey'
import type { RoleChange, StorageChange } from '../trace'
import type { Execution } from './job'
import { runTransaction, type Surroundings } from './runTransaction'

const ROLES: readonly RoleChange['role'][] = ['owner', 'admin', 'implementation']
const PROBE_GAS = 100_000n
const MAX_PROBED_CONTRACTS = 10

class NotFetched extends Error {}

/** Small numbers such as balances are most of what changes, and are not addresses. */
const mayHoldAddress = ({ before, after }: StorageChange): boolean =>
  BigInt(before) > 2n ** 128n || BigInt(after) > 2n ** 128n

async function ask(to: Address, data: Hex, surroundings: Surroundings): Promise<Address | undefined> {
  try {
    const { trace } = await runTransaction({ from: to, to, data, value: 0n, gas: PROBE_GAS }, surroundings)
    const { error, output } = trace.root
    const isAddress = !error && trace.storage?.length === 0 && /^0x0{24}[0-9a-f]{40}$/.test(output)
    return isAddress ? getAddress(`0x${output.slice(26)}`) : undefined
  } catch (error) {
    if (error instanceof NotFetched) return undefined
    throw error
  }
}

/**
 * Asks each changed contract for its owner, admin and implementation before and after, since a take-over emits no event.
 * `atHand` is the state before, as far as it has been fetched: a getter that needs more is left unasked.
 */
export async function findRoleChanges(
  { trace, writes }: Execution,
  surroundings: Omit<Surroundings, 'read'>,
  atHand: Execution['writes'],
): Promise<RoleChange[]> {
  const created = createdAddresses(trace.root)
  const changed = new Set(trace.storage?.filter(mayHoldAddress).map(({ address }) => address))
  const readBefore: ReadState = layered(atHand, () => Promise.reject(new NotFetched()))
  const readAfter = layered(writes, readBefore)
  const changes: RoleChange[] = []
  for (const address of [...changed].filter((address) => !created.includes(address)).slice(0, MAX_PROBED_CONTRACTS)) {
    for (const role of ROLES) {
      const before = await ask(address, SELECTORS[role], { ...surroundings, read: readBefore })
      const after = before && (await ask(address, SELECTORS[role], { ...surroundings, read: readAfter }))
      if (before && after && before !== after) changes.push({ address, role, before, after })
    }
  }
  return changes
}
