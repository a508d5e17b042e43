import { type Address, isHex } from 'viem'
import { roleName } from '../../abi/known/roleName'
import { type AccessChange, accessChanges, type Role } from '../../evm/effects/accessChanges'
import type { Frame } from '../../evm/trace'
import type { DecodeContext } from '../../explain/displayNames'
import { addressSpan } from '../../explain/phrase'
import { atIndex, firstFew, type Rule } from './rule'
import { caution, danger, type Warning } from './warning'

/** Besides each pattern's own admin role, these let their holder take the whole contract. */
const RULING_ROLE = /^(ADMIN|TIMELOCK_ADMIN|OWNER|UPGRADER?|BYPASSER)_ROLE$/

function warningOf(change: AccessChange & { address: Address }, root: Frame, { known }: DecodeContext): Warning | [] {
  const { address } = change
  const contract = addressSpan(address)
  function nameOf(role: Role): string {
    if (typeof role === 'bigint') return `role ${role}`
    return isHex(role) ? (roleName(role, known.forAddress(address)) ?? `role ${role}`) : `the ${role}’s role`
  }

  if (change.kind === 'delay') return []
  if (change.kind === 'roleAdmin') {
    const [role, admin] = [nameOf(change.role), nameOf(change.admin)]
    const text = `Changed role admin: holders of ${admin} can now grant ${role} on `
    return caution('roleChange', { address, change: 'admin', role }, text, contract, '.')
  }
  const { account } = change
  const holder = addressSpan(account, true)
  if (change.kind === 'roleBits') {
    const held = [...change.bits.toString(2)].reverse().flatMap((bit, index) => (bit === '1' ? index : []))
    const role = held.length > 0 ? `role${held.length > 1 ? 's' : ''} ${held.join(', ')}` : 'no role'
    const phrase = ['Changed roles: ', holder, ` now holds ${role} on `, contract, '.']
    return caution('roleChange', { address, change: 'set', role, account }, ...phrase)
  }
  const role = nameOf(change.role)
  const data = { address, change: change.kind, role, account }
  if (change.kind === 'revocation') {
    return caution('roleChange', data, 'Role revoked: ', holder, ` loses ${role} on `, contract, '.')
  }
  const isRuling = change.isAdmin || RULING_ROLE.test(role)
  // Someone who initialises a contract or accepts its admin role gives nothing away.
  const isOwn = account === root.sender && address === root.target
  const [title, verb] = change.kind === 'offer' ? ['Role offered: ', 'may take'] : ['Role granted: ', 'gets']
  const harm = isRuling ? ', and with it control of that contract.' : '.'
  return (isRuling && !isOwn ? danger : caution)(
    'roleChange',
    data,
    title,
    holder,
    ` ${verb} ${role} on `,
    contract,
    harm,
  )
}

/** Roles that are granted, offered or revoked. */
export const roleChanges: Rule = {
  judge: ({ runs }, context) =>
    runs.flatMap(({ previewed: { trace }, index }) => {
      const warnings = accessChanges(trace).flatMap((change) => warningOf(change, trace.root, context))
      // A flood of minor grants must not push a danger out of the list.
      const gravestFirst = warnings.toSorted(
        (a, b) => Number(b.severity === 'danger') - Number(a.severity === 'danger'),
      )
      return atIndex(index, firstFew(gravestFirst))
    }),
}
