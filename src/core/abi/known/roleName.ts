import { type Hex, zeroHash } from 'viem'
import { keccakOfText } from '../entries'
import type { ContractAbi, FunctionEntry } from '../model'

const COMMON = `ADMIN BLACKLISTER BRIDGE BURNER BYPASSER CANCELLER DEPOSITOR EMERGENCY EXECUTOR FREEZER GOVERNANCE GOVERNOR
  GUARDIAN KEEPER MANAGER MINTER OPERATOR ORACLE OWNER PAUSE PAUSER PROPOSER RELAYER SNAPSHOT TIMELOCK_ADMIN TRANSFER
  TREASURY UNPAUSER UPGRADE UPGRADER URI_SETTER WITHDRAWER`

const byHash = (names: readonly string[]): Map<Hex, string> => new Map(names.map((name) => [keccakOfText(name), name]))

let common: Map<Hex, string> | undefined
const declared = new WeakMap<ContractAbi, Map<Hex, string>>()

/** The roles that many contracts share, by hash. */
export function commonRoles(): ReadonlyMap<Hex, string> {
  common ??= byHash(COMMON.split(/\s+/).map((name) => `${name}_ROLE`))
  return common
}

export const roleGetters = ({ functions }: ContractAbi): FunctionEntry[] =>
  functions.filter(({ name, inputs }) => inputs.length === 0 && /^\w{1,64}_ROLE$/.test(name))

/**
 * The name whose hash is this word: a common role's, or that of a `*_ROLE` getter in one of the ABIs. The hash proves
 * the name, so any word may be tried. Zero is the default admin only under a `label` that speaks of a role.
 */
export function roleName(word: Hex, abis: readonly ContractAbi[] = [], label = 'role'): string | undefined {
  if (word === zeroHash) return /role/i.test(label) ? 'DEFAULT_ADMIN_ROLE' : undefined
  if (word.length !== zeroHash.length) return undefined
  for (const abi of abis) {
    if (!declared.has(abi)) declared.set(abi, byHash(roleGetters(abi).map(({ name }) => name)))
    const name = declared.get(abi)?.get(word)
    if (name) return name
  }
  return commonRoles().get(word)
}
