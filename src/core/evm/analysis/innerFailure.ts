import type { Log } from '../trace'

export const EXECUTION_FAILURE = '0x23428b18acfb3ea64b08dc0c1d296ea9c09702c09083ca5272e64d115b687d23'

const USER_OPERATION_EVENT = '0x49628fd1471006c1482da88028e9ce4dbb080b815c9b0344d39e5a8e6ec1419f'

export const isOperation = ({ topics }: Log): boolean => topics[0] === USER_OPERATION_EVENT

export const isFailedOperation = (log: Log): boolean => isOperation(log) && /^0+$/.test(log.data.slice(66, 130))

/** Whether a Safe or an ERC-4337 bundle reports that a call which it was carrying failed. */
export function reportsInnerFailure(logs: readonly Log[]): boolean {
  return logs.some((log) => isFailedOperation(log) || log.topics[0] === EXECUTION_FAILURE)
}
