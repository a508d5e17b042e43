import { type Address, type Hex, pad, slice, toEventSelector } from 'viem'
import { type Holder, heldBy, type Power } from '../reading/controller'
import { asAddress, calldata } from '../reading/reader'
import { type Contract, distinct, MAX_HOLDERS, MAX_ROLES, missingHolders, NO_GRANTS, type Pattern } from './pattern'

export const AUTHORITY = 'authority'

const ROLE_GRANTED = toEventSelector('RoleGranted(uint64,address,uint32,uint48,bool)')
const FUNCTION_ROLE = toEventSelector('TargetFunctionRoleUpdated(address,bytes4,uint64)')
const ADMIN_ROLE = 0n
const PUBLIC_ROLE = 2n ** 64n - 1n
const MAX_FUNCTIONS = 300

const idOf = (role: bigint): string => `managerRole ${role}`
const nameOf = (role: bigint): string =>
  role === ADMIN_ROLE ? 'ADMIN_ROLE' : role === PUBLIC_ROLE ? 'PUBLIC_ROLE' : `Role ${role}`

/** A contract that leaves it to an authority, usually an AccessManager, to say who may call it. */
export const accessManaged: Pattern = async ({ address, reader }) => {
  const authority = await reader.address(address, 'authority()')
  return authority && { powers: [{ id: AUTHORITY, name: 'Authority', holders: heldBy(authority) }] }
}

/** A grant or a shorter delay that has yet to take effect is counted already. */
async function memberOf({ address, reader }: Contract, role: bigint, account: Address): Promise<Holder[]> {
  const data = calldata('getAccess(uint64,address)', role, account)
  const access = await reader.values<[bigint, bigint, bigint, bigint]>('uint48, uint32, uint32, uint48', address, data)
  const [since, current = 0n, pending = 0n, effect] = access ?? []
  return since ? [{ address: account, delay: effect && pending < current ? pending : current }] : []
}

/** OpenZeppelin's AccessManager. Its admin role may call everything, and each other role the functions given to it. */
export const accessManager: Pattern = async (contract) => {
  const { address, reader } = contract
  const [admin, open] = await Promise.all(['ADMIN_ROLE()', 'PUBLIC_ROLE()'].map((name) => reader.word(address, name)))
  if (admin !== ADMIN_ROLE || open !== PUBLIC_ROLE) return undefined

  const { logs, gap } = await reader.logs(address, [ROLE_GRANTED, FUNCTION_ROLE])
  const grants = logs.filter(({ topics }) => topics[0] === ROLE_GRANTED && topics.length === 3)
  const assigned = new Map<string, { target: Address; selector: Hex }>()
  for (const { topics, data } of logs) {
    const target = topics[0] === FUNCTION_ROLE && data.length === 66 && asAddress(topics[1])
    if (target) assigned.set(target + data, { target, selector: slice(data, 0, 4) })
  }
  const functions = await Promise.all(
    [...assigned.values()].slice(0, MAX_FUNCTIONS).map(async ({ target, selector }) => {
      const args = [target, pad(selector, { dir: 'right' })]
      return { target, selector, role: await reader.word(address, 'getTargetFunctionRole(address,bytes4)', ...args) }
    }),
  )
  const roles = new Set([
    ADMIN_ROLE,
    ...functions.flatMap(({ role }) => role ?? []),
    ...grants.map(({ topics }) => BigInt(topics[1] ?? 0)),
  ])
  const counts: [number, number][] = []

  async function readRole(role: bigint): Promise<Power> {
    const granted = grants.filter(({ topics }) => BigInt(topics[1] ?? 0) === role)
    const candidates = distinct(granted.map(({ topics }) => asAddress(topics[2])))
    counts.push([candidates.length, MAX_HOLDERS])
    const [granter = ADMIN_ROLE, ...members] = await Promise.all([
      reader.word(address, 'getRoleAdmin(uint64)', role),
      ...candidates.slice(0, MAX_HOLDERS).map((account) => memberOf(contract, role, account)),
    ])
    const own = functions.filter((each) => each.role === role).map(({ target, selector }) => ({ target, selector }))
    return {
      id: idOf(role),
      name: nameOf(role),
      holders: members.flat(),
      grantedBy: [idOf(granter)],
      ...(role === PUBLIC_ROLE && { isOpen: true }),
      ...(role !== ADMIN_ROLE && { functions: own }),
    }
  }

  const powers = await Promise.all([...roles].slice(0, MAX_ROLES).map(readRole))
  const unseen = missingHolders('role holders', gap, [roles.size, MAX_ROLES], [assigned.size, MAX_FUNCTIONS], ...counts)
  if (!gap && grants.length === 0) unseen.push(NO_GRANTS)
  return { kind: 'accessManager', powers, unseen }
}
