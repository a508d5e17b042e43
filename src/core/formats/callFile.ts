import type { Address } from 'viem'
import type { FunctionEntry } from '../abi/model'
import type { Call } from '../chain/call'

export const MAX_QUEUED = 1000

/** What a Transaction Builder file says of the batch that a call came in. */
export interface BatchLabel {
  name?: string
  description?: string
  safe?: Address
}

/** A call's `from` is the sender that it is meant for. */
export interface NewCall {
  call: Omit<Call, 'chainId'>
  fn?: FunctionEntry
  batch?: BatchLabel
}

/** Rows in one bulk read or one CSV file. */
export const MAX_ROWS = 50_000

/** A CSV file or a Safe batch. */
export const MAX_CALL_FILE_BYTES = 20 * 2 ** 20
