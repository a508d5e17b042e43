import { type Address, toEventSelector } from 'viem'
import { roleName } from '../../../abi/known/roleName'
import { toWord } from '../../../abi/word'
import { shorten } from '../../../lib/words'
import { heldBy, type Power } from '../reading/controller'
import { asAddress, calldata } from '../reading/reader'
import { OWNER } from './ownable'
import { distinct, MAX_HOLDERS, MAX_ROLES, missingHolders, type Pattern, STRANGER } from './pattern'

const ROLES_UPDATED = toEventSelector('RolesUpdated(address,uint256)')
const ROLE_SET = toEventSelector('RoleSet(address,uint256,bool)')

/** Solady's OwnableRoles keeps an account's roles as the bits of one word. */
export const soladyRoleBits: Pattern = async ({ address, reader }) => {
  const rolesOf = (account: Address): Promise<bigint | undefined> => reader.word(address, 'rolesOf(address)', account)
  if ((await rolesOf(STRANGER)) === undefined) return undefined
  const { logs, gap } = await reader.logs(address, [ROLES_UPDATED])
  const candidates = distinct(logs.map(({ topics }) => asAddress(topics[1])))
  const masks = await Promise.all(candidates.slice(0, MAX_HOLDERS).map(rolesOf))
  const powers = Array.from({ length: 256 }, (_, bit): Power => {
    const holders = candidates.filter((_, index) => ((masks[index] ?? 0n) >> BigInt(bit)) & 1n)
    return { id: `roleBit ${bit}`, name: `Role ${bit}`, holders: heldBy(...holders), grantedBy: [OWNER] }
  })
  return {
    powers: powers.filter(({ holders }) => holders.length > 0),
    unseen: missingHolders('role holders', gap, [candidates.length, MAX_HOLDERS]),
  }
}

/** Solady's EnumerableRoles lists each role's holders, but only its logs say which roles there are. */
export const soladyRoleLists: Pattern = async ({ address, reader }) => {
  async function holdersOf(role: bigint): Promise<Address[] | undefined> {
    return (await reader.values<[Address[]]>('address[]', address, calldata('roleHolders(uint256)', role)))?.[0]
  }
  if (!(await holdersOf(0n))) return undefined
  const { logs, gap } = await reader.logs(address, [ROLE_SET])
  const roles = [...new Set([0n, ...logs.map(({ topics }) => BigInt(topics[2] ?? 0))])]
  const lists = await Promise.all(roles.slice(0, MAX_ROLES).map(async (role) => (await holdersOf(role)) ?? []))
  const powers = lists.map((holders, index): Power => {
    const role = roles[index] ?? 0n
    const name = role < 2n ** 64n ? `Role ${role}` : (roleName(toWord(role)) ?? `Role ${shorten(toWord(role))}`)
    return { id: `role ${role}`, name, holders: heldBy(...holders.slice(0, MAX_HOLDERS)), grantedBy: [OWNER] }
  })
  const counts = lists.map(({ length }): [number, number] => [length, MAX_HOLDERS])
  return {
    powers: powers.filter(({ holders }) => holders.length > 0),
    unseen: missingHolders('role holders', gap, [roles.length, MAX_ROLES], ...counts),
  }
}
