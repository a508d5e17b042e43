import { type Address, type Hex, toEventSelector, zeroHash } from 'viem'
import { commonRoles, roleGetters, roleName } from '../../../abi/known/roleName'
import { toWord } from '../../../abi/word'
import { mentions } from '../../../chain/bytecode'
import type { ChainLog } from '../../../chain/logs/chainLog'
import { shorten } from '../../../lib/words'
import { heldBy, type Power } from '../reading/controller'
import { asAddress } from '../reading/reader'
import {
  type Contract,
  confirmed,
  distinct,
  MAX_HOLDERS,
  MAX_ROLES,
  missingHolders,
  NO_GRANTS,
  type Pattern,
  STRANGER,
} from './pattern'

const ROLE_GRANTED = toEventSelector('RoleGranted(bytes32,address,address)')
const HAS_ROLE = 'hasRole(bytes32,address)'
const MEMBER_COUNT = 'getRoleMemberCount(bytes32)'

/** A role's value need not be the hash of its getter's name, so the getters are asked. */
async function declaredRoles({ address, reader, abi }: Contract): Promise<Map<Hex, string>> {
  const getters = abi ? roleGetters(abi).slice(0, MAX_ROLES) : []
  const values = await Promise.all(getters.map(({ signature }) => reader.word(address, signature)))
  return new Map(getters.flatMap(({ name }, index) => (values[index] ? [[toWord(values[index]), name] as const] : [])))
}

/** Who may hold a role: the contract's own list if it keeps one, and otherwise everyone who was ever granted it. */
async function candidatesFor(
  { address, reader }: Contract,
  role: Hex,
  grants: readonly ChainLog[],
): Promise<{ candidates: Address[]; count: number }> {
  if ((await reader.word(address, MEMBER_COUNT, zeroHash)) === undefined) {
    const granted = grants.filter(({ topics }) => topics[1] === role).map(({ topics }) => asAddress(topics[2]))
    // The owner is the one guess that is left when logs are refused.
    const candidates = distinct([await reader.address(address, 'owner()'), ...granted])
    return { candidates, count: candidates.length }
  }
  const count = Number(await reader.word(address, MEMBER_COUNT, role))
  const members = Array.from({ length: Math.min(count, MAX_HOLDERS) }, (_, index) =>
    reader.address(address, 'getRoleMember(bytes32,uint256)', role, BigInt(index)),
  )
  return { candidates: distinct(await Promise.all(members)), count }
}

/** OpenZeppelin's AccessControl, with or without enumeration. */
export const accessControl: Pattern = async (contract) => {
  const { address, reader } = contract
  const adminOf = (role: Hex): Promise<bigint | undefined> => reader.word(address, 'getRoleAdmin(bytes32)', role)
  const [answer] = await Promise.all([
    reader.word(address, HAS_ROLE, zeroHash, STRANGER),
    reader.word(address, MEMBER_COUNT, zeroHash),
  ])
  if (answer === undefined) return undefined

  const [{ logs, gap }, declared, layers] = await Promise.all([
    reader.logs(address, [ROLE_GRANTED]),
    declaredRoles(contract),
    contract.layers,
  ])
  const inCode = [...commonRoles().keys()].filter((role) => layers.some(({ code }) => mentions(code, role)))
  const granted = logs.flatMap(({ topics }) => topics[1] ?? [])
  const roles = new Set<Hex>([zeroHash, ...inCode, ...declared.keys(), ...granted.toReversed()])
  const counts: [number, number][] = []

  async function readRole(role: Hex): Promise<Power> {
    const holds = async (account: Address): Promise<boolean> =>
      (await reader.word(address, HAS_ROLE, role, account)) === 1n
    const { candidates, count } = await candidatesFor(contract, role, logs)
    const [holders, admin = 0n] = await Promise.all([confirmed(reader, candidates, holds), adminOf(role)])
    counts.push([count, MAX_HOLDERS])
    roles.add(toWord(admin))
    const name = roleName(role) ?? declared.get(role) ?? `Role ${shorten(role)}`
    return { id: role, name, holders: heldBy(...holders), grantedBy: [toWord(admin)] }
  }

  // A role's admin may be a role that nothing else has named.
  const powers: Power[] = []
  while (powers.length < Math.min(roles.size, MAX_ROLES)) {
    powers.push(...(await Promise.all([...roles].slice(powers.length, MAX_ROLES).map(readRole))))
  }
  const isListed = (await reader.word(address, MEMBER_COUNT, zeroHash)) !== undefined
  const what = isListed && counts.every(([count, limit]) => count <= limit) ? 'roles' : 'role holders'
  const unseen = missingHolders(what, gap, [roles.size, MAX_ROLES], ...counts)
  if (!gap && !isListed && logs.length === 0) unseen.push(NO_GRANTS)
  return { powers, unseen }
}
