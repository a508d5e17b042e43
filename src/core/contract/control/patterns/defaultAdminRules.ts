import { zeroHash } from 'viem'
import { asDate, asDuration } from '../../../abi/codec/readings'
import { heldBy } from '../reading/controller'
import { asAddress, calldata } from '../reading/reader'
import type { Pattern } from './pattern'

const PENDING = 'pendingDefaultAdmin'

/** AccessControlDefaultAdminRules. Its delay holds back only a change of admin, so it protects no other call. */
export const defaultAdminRules: Pattern = async ({ address, reader }) => {
  const [delay, [account, from = 0n] = []] = await Promise.all([
    reader.word(address, 'defaultAdminDelay()'),
    reader.values<[bigint, bigint]>('uint256, uint256', address, calldata('pendingDefaultAdmin()')),
  ])
  if (delay === undefined) return undefined
  const pending = asAddress(account)
  return {
    powers: pending && [{ id: PENDING, name: 'Pending default admin', holders: heldBy(pending) }],
    notes: [
      `A change of the default admin takes ${asDuration(delay)}.`,
      ...(pending ? [`The pending admin can accept from ${asDate(from) ?? 'a date after the year 9999'}.`] : []),
    ],
    interpret: (power) =>
      power.id === zeroHash ? { ...power, grantedBy: [...(power.grantedBy ?? []), PENDING] } : power,
  }
}
