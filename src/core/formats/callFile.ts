import type { FunctionEntry } from '../abi/model'
import type { Call } from '../chain/call'

export const MAX_QUEUED = 1000

/** A call's `from` is the sender that it is meant for. */
export interface NewCall {
  call: Omit<Call, 'chainId'>
  fn?: FunctionEntry
}

/** Rows in one bulk read or one CSV file. */
export const MAX_ROWS = 50_000

/** A CSV file or a Safe batch. */
export const MAX_CALL_FILE_BYTES = 20 * 2 ** 20
