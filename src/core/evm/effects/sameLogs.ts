import { isChainLog } from '../../chain/families/families'
import type { Log } from '../trace'

const whole = ({ address, topics, data }: Log): string => [address, ...topics, data].join()

/** Whether contracts emitted the same logs in the same order, or as much of each as `part` picks out. */
export function sameLogs(some: readonly Log[], others: readonly Log[], part = whole): boolean {
  const text = (logs: readonly Log[]): string =>
    logs
      .filter((log) => !isChainLog(log))
      .map(part)
      .join(' ')
      .toLowerCase()
  return text(some) === text(others)
}
