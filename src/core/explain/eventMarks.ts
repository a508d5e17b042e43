import { isNativeTransferLog } from '../evm/effects/tokenLogs'
import type { Log } from '../evm/trace'

/** An event's badges, apart from that of a guess. `isUndone`: a revert took it back. */
export const eventMarks = (log: Log, isUndone: boolean): string[] => [
  ...(isNativeTransferLog(log) ? ['Native currency'] : []),
  ...(isUndone ? ['Undone'] : []),
]
