import { type Address, concat, getAddress, type Hex, pad, toEventSelector } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { addressIn, NONSENSE_CALL } from '../../chain/inspect/stateReads'
import type { Rpc } from '../../chain/rpc/rpc'
import { forwardsTo } from '../../evm/frames'
import { codeKey } from '../../evm/state/stateKey'
import type { Frame } from '../../evm/trace'
import type { Sandbox } from './sandbox'

/** A proxy on one side of its upgrade. */
export interface Side {
  sandbox: Sandbox
  proxy: Address
  implementation: Address
  /** An account with no funds and no rights, which makes every trial call. */
  stranger: Address
}

export interface Sides {
  before: Side
  after: Side
  /** What the calls go through. A beacon has no storage to compare, so one of its proxies is used, or an empty one. */
  through: 'itself' | 'beaconProxy' | 'emptyProxy'
}

interface Search {
  rpc: Rpc
  address: Address
  before: Sandbox
  after: Sandbox
  stranger: Address
  signal: AbortSignal
}

const BEACON_UPGRADED = toEventSelector('BeaconUpgraded(address)')
const EMPTY_PROXY = getAddress(pad('0xbeac04ca11b0a2', { size: 20 }))
const MAX_CANDIDATES = 5

const cloneOf = (target: Address): Hex =>
  concat(['0x363d3d373d3d3d363d73', target.toLowerCase() as Hex, '0x5af43d82803e903d91602b57fd5bf3'])

function delegatesOf(frame: Frame): Address[] {
  const next = frame.calls.find((call) => forwardsTo(frame, call))
  return next ? [next.target, ...delegatesOf(next)] : []
}

/** Proxies that announced this beacon. Many RPCs refuse such a search, and then there is none. */
async function proxiesOf({ rpc, address, signal }: Search): Promise<Address[]> {
  const filter = { fromBlock: '0x0', toBlock: 'latest', topics: [BEACON_UPGRADED, pad(address).toLowerCase()] }
  const logs = await rpc.request<{ address: Address }[]>('eth_getLogs', [filter], { signal }).catch(() => [])
  return [...new Set(logs.flatMap((log) => addressIn(log.address) ?? []))].slice(0, MAX_CANDIDATES)
}

/**
 * Finds the old and the new code by where a call really goes, since an event or a slot can lie.
 * Gives `same` if that does not change, and nothing if the contract is neither a proxy nor a beacon.
 */
export async function findSides(search: Search, announced: Address | undefined): Promise<Sides | 'same' | undefined> {
  const { address, before, after, stranger } = search
  const onBoth = (to: Address, data: Hex): Promise<[Frame, Frame]> => {
    const call = async (sandbox: Sandbox) => (await sandbox.call(stranger, to, data)).root
    return Promise.all([call(before), call(after)])
  }
  const routesOf = async (proxy: Address) => (await onBoth(proxy, NONSENSE_CALL)).map(delegatesOf)
  const sides = (through: Sides['through'], proxy: Address, old: Address, next: Address): Sides => {
    const side = (sandbox: Sandbox, implementation: Address): Side => ({
      ...{ proxy, implementation, stranger },
      sandbox: through === 'emptyProxy' ? sandbox.with(new Map([[codeKey(proxy), cloneOf(implementation)]])) : sandbox,
    })
    return { through, before: side(before, old), after: side(after, next) }
  }

  const [oldRoute = [], newRoute = []] = await routesOf(address)
  const parting = oldRoute.findIndex((target, at) => target !== newRoute[at])
  // A proxy that checks its target for code refuses the call before it delegates.
  const [old, next] = [oldRoute[parting], newRoute[parting] ?? announced]
  if (old && next) return sides('itself', address, old, next)

  const answers = await onBoth(address, SELECTORS.implementation)
  const [oldNamed, newNamed] = answers.map(({ error, output }) => (error ? undefined : addressIn(output)))
  if (!oldNamed || !newNamed) return parting < 0 && oldRoute.length > 0 && announced ? 'same' : undefined
  if (oldNamed === newNamed) return 'same'
  const candidates = await proxiesOf(search)
  const routes = await Promise.all(candidates.map(routesOf))
  const proxy = candidates.find((_, at) => routes[at]?.[0]?.includes(oldNamed) && routes[at][1]?.includes(newNamed))
  return sides(proxy ? 'beaconProxy' : 'emptyProxy', proxy ?? EMPTY_PROXY, oldNamed, newNamed)
}
