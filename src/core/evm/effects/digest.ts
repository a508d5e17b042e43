import { keccak256, stringToHex } from 'viem'
import { isChainLog } from '../../chain/families/families'
import { hidesLogs, lastingFrames, lastingLogs } from '../frames'
import type { Trace } from '../trace'
import { loggedTransfers, nativeTransfers, type Transfer } from './transfers'

const VERSION = '1'
const UNKNOWN = '?'
const aspects = ['outcome', 'events', 'tokens', 'currency'] as const

export type Aspect = (typeof aspects)[number]

const fingerprint = (lines: readonly string[]): string =>
  keccak256(stringToHex(lines.join().toLowerCase())).slice(2, 18)
const transferLine = ({ asset, from, to, amount }: Transfer): string =>
  [...Object.values(asset), from, to, amount].join()

/**
 * A short, stored fingerprint of what a call does. Event arguments other than transfers are left out: times and
 * counters always differ.
 */
export function digest({ root, extent }: Trace): string {
  const logs = lastingLogs(root).filter((log) => !isChainLog(log))
  const lacksLogs = extent === 'outcome' || lastingFrames(root).some(hidesLogs)
  const parts: Record<Aspect, string> = {
    outcome: root.error ? 'failed' : 'ok',
    events: lacksLogs ? UNKNOWN : fingerprint(logs.map(({ address, topics }) => address + topics[0])),
    tokens: lacksLogs ? UNKNOWN : fingerprint(logs.flatMap(loggedTransfers).map(transferLine)),
    currency: extent === 'calls' ? fingerprint(nativeTransfers(root).map(transferLine)) : UNKNOWN,
  }
  return [VERSION, ...aspects.map((aspect) => parts[aspect])].join(':')
}

/** Where two digests are known to differ, or `undefined` when they cannot be compared. */
export function differences(previewed: string, mined: string): Aspect[] | undefined {
  const [version, ...before] = previewed.split(':')
  const [, ...after] = mined.split(':')
  if (version !== VERSION || before.length !== aspects.length) return undefined
  return aspects.filter(
    (_, index) => before[index] !== after[index] && ![before[index], after[index]].includes(UNKNOWN),
  )
}
