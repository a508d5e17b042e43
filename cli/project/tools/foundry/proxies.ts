import { type Address, getAddress, toEventSelector } from 'viem'
import { cloneTarget } from '../../../../src/core/chain/bytecode'
import { textAt, valueAt } from '../../../../src/core/lib/json'

const UPGRADED = toEventSelector('Upgraded(address)')
/** The few bytes that return the code after them, in ERC-1167's clones and in Solady's. */
const CLONE_INIT = /^0x(?:3d602d80600a3d3981f3|602[cd]3d8160093d39f3|602d5f8160095f39f3)([0-9a-f]+)$/

/** The contract to which a minimal proxy with this init code forwards. */
export function clonedAddress(initCode: string | undefined): Address | undefined {
  const runtime = CLONE_INIT.exec(initCode ?? '')?.[1]
  return runtime ? cloneTarget(`0x${runtime}`) : undefined
}

/** The proxy, in lower case, and its new implementation, if this is ERC-1967's `Upgraded` log. */
export function upgradeIn(log: unknown): { proxy: string; implementation: Address } | undefined {
  const topics = valueAt(log, 'topics')
  const proxy = textAt(log, 'address')?.toLowerCase()
  const digits = Array.isArray(topics) && topics[0] === UPGRADED && /^0x0{24}([0-9a-f]{40})$/i.exec(topics[1])?.[1]
  return proxy && digits ? { proxy, implementation: getAddress(`0x${digits}`) } : undefined
}
