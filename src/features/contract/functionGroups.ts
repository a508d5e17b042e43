import { callableEntries } from '@/core/abi/codec/bareCalls'
import type { ContractAbi, FunctionEntry } from '@/core/abi/model'
import { isGetter, isReadOnly } from '@/core/abi/mutability'

export interface FunctionGroups {
  /** Getters whose values are shown unasked. */
  live: FunctionEntry[]
  read: FunctionEntry[]
  write: FunctionEntry[]
  /** Bare signatures and guesses, which may be either. */
  unknown: FunctionEntry[]
}

/** Each one costs a request per block; the rest wait to be asked. */
const MAX_LIVE_GETTERS = 40

/** What proxies of the usual kinds add to the contract behind them. */
const PROXY_ADMIN =
  /^(upgrade(To)?(AndCall)?|(change|set)(Proxy)?Admin|setImplementation|admin|implementation|masterCopy|proxiableUUID|UPGRADE_INTERFACE_VERSION|diamondCut|facet(s|Address|Addresses|FunctionSelectors))$/

/** At a proxy, its admin functions come after the contract's own. */
export function groupFunctions(abi: ContractAbi, isProxy: boolean): FunctionGroups {
  const rank = ({ name }: FunctionEntry): number => Number(isProxy && PROXY_ADMIN.test(name))
  const groups: FunctionGroups = { live: [], read: [], write: [], unknown: [] }
  for (const fn of callableEntries(abi).toSorted((a, b) => rank(a) - rank(b))) {
    if (isGetter(fn) && groups.live.length < MAX_LIVE_GETTERS) groups.live.push(fn)
    else if (isReadOnly(fn)) groups.read.push(fn)
    else groups[fn.mutability === 'unknown' ? 'unknown' : 'write'].push(fn)
  }
  return groups
}

/** Every word of the search must be in the signature, a parameter's name or the selector. */
export function matchesSearch(fn: FunctionEntry, search: string): boolean {
  if (search === '') return true
  const text = [fn.signature, fn.selector, ...fn.inputs.map(({ name }) => name)].join(' ').toLowerCase()
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word))
}
