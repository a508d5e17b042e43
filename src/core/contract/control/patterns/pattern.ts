import type { Address } from 'viem'
import type { ContractAbi } from '../../../abi/model'
import type { Layer } from '../../../chain/inspect/layer'
import type { Controller, Power } from '../reading/controller'
import type { Reader } from '../reading/reader'

export interface Contract {
  address: Address
  reader: Reader
  /** The address, then the code behind it. It is a promise so that getters need not wait for it. */
  layers: Promise<readonly Layer[]>
  abi?: ContractAbi
}

export interface Finding extends Partial<Pick<Controller, 'kind' | 'powers' | 'notes' | 'related' | 'unseen'>> {
  /** Says what a power that another pattern found means in this kind of contract. */
  interpret?(power: Power): Power
}

/** One way in which contracts restrict who may call them. It gives nothing for a contract that does not use it. */
export type Pattern = (contract: Contract) => Promise<Finding | undefined>

/** Nobody has this address's key, and no contract has given it a power. */
export const STRANGER: Address = '0x00000000000000000000000000000000ca11b0a2'

export const MAX_ROLES = 50
export const MAX_HOLDERS = 100

/** Some nodes answer with an empty list for history that they have dropped. */
export const NO_GRANTS = 'It has roles, but the RPC gave no log of any being granted.'

/** The sentences that say why some holders may be missing. `lists` are held against their limits. */
export function missingHolders(what: string, gap: string | undefined, ...lists: [number, limit: number][]): string[] {
  const exceeded = lists.find(([count, limit]) => count > limit)
  const causes = [gap, exceeded && `Only ${exceeded[1]} of ${exceeded[0]} entries were checked.`]
  return causes.flatMap((cause) => (cause ? [`There may be more ${what}. ${cause}`] : []))
}

/** The different addresses among these, without blanks. */
export const distinct = (addresses: readonly (Address | undefined)[]): Address[] =>
  [...new Set(addresses)].filter((address) => address !== undefined)

/** Logs only say who may hold a power. This keeps those for whom a read says so too. */
export async function confirmed(
  reader: Reader,
  candidates: readonly Address[],
  holds: (address: Address) => Promise<boolean>,
): Promise<Address[]> {
  const asked = candidates.slice(0, MAX_HOLDERS)
  reader.prefetch(asked)
  const answers = await Promise.all(asked.map(holds))
  return asked.filter((_, index) => answers[index])
}
