import { type Address, pad, toEventSelector, toFunctionSelector } from 'viem'
import { heldBy } from '../reading/controller'
import { asAddress } from '../reading/reader'
import { confirmed, distinct, MAX_HOLDERS, missingHolders, type Pattern, STRANGER } from './pattern'

const RELY = toEventSelector('Rely(address)')
/** Maker's first contracts log an anonymous note, which starts with the selector of the call. */
const RELY_NOTE = pad(toFunctionSelector('rely(address)'), { dir: 'right' })

/** Maker's `wards`, each of which may do everything. */
export const wards: Pattern = async ({ address, reader }) => {
  const standing = (account: Address): Promise<bigint | undefined> => reader.word(address, 'wards(address)', account)
  if ((await standing(STRANGER)) === undefined) return undefined
  const { logs, gap } = await reader.logs(address, [RELY, RELY_NOTE])
  const candidates = distinct(logs.flatMap(({ topics }) => topics.slice(1).map(asAddress)))
  const holders = await confirmed(reader, candidates, async (account) => (await standing(account)) === 1n)
  const logsEveryWard = logs.some(({ topics }) => topics[0] === RELY)
  const silent = logsEveryWard ? undefined : 'Its constructor may have named one without a log.'
  return {
    powers: [{ id: 'ward', name: 'Ward', holders: heldBy(...holders) }],
    unseen: missingHolders('wards', gap ?? silent, [candidates.length, MAX_HOLDERS]),
  }
}
