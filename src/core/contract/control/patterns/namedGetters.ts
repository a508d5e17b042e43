import { heldBy, type Power } from '../reading/controller'
import type { Pattern } from './pattern'

/** Each getter with its name on screen, and the getters whose holders can take its place. */
const GETTERS: readonly [getter: string, name: string, grantedBy?: string[]][] = [
  ['admin', 'Admin', ['pendingAdmin']],
  ['pendingAdmin', 'Pending admin'],
  ['governance', 'Governance', ['pendingGovernance']],
  ['pendingGovernance', 'Pending governance'],
  ['governor', 'Governor', ['pendingGovernor']],
  ['pendingGovernor', 'Pending governor'],
  ['guardian', 'Guardian'],
  ['pauser', 'Pauser'],
  ['minter', 'Minter'],
  ['masterMinter', 'Master minter'],
  ['blacklister', 'Blacklister'],
]

/** Contracts that follow no standard, Compound's among them, name their privileged accounts in getters like these. */
export const namedGetters: Pattern = async ({ address, reader }) => {
  const powers = await Promise.all(
    GETTERS.map(async ([id, name, grantedBy]): Promise<Power> => {
      return { id, name, grantedBy, holders: heldBy(await reader.address(address, `${id}()`)) }
    }),
  )
  return { powers: powers.filter(({ holders }) => holders.length > 0) }
}
