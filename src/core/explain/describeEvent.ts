import type { Address } from 'viem'
import { type DecodedLog, decodeLog } from '../abi/codec/decodeLog'
import type { Param } from '../abi/model'
import { isNativeTransferLog } from '../evm/effects/tokenLogs'
import type { Log } from '../evm/trace'
import { clipped } from '../lib/words'
import { describeValues } from './describeValues'
import type { DecodeContext } from './displayNames'
import { addressSpan, type Phrase, styled } from './phrase'

const asHash = ({ name }: Param): Param => ({ name: `hash of ${name || 'value'}`, type: { kind: 'bytes', size: 32 } })

export const eventParams = ({ event, hashed }: DecodedLog): Param[] =>
  event.inputs.map((param, index) => (hashed[index] ? asHash(param) : param))

export interface EventDescription {
  phrase: Phrase
  /** The log is not decoded when no known ABI fits. */
  decoded?: DecodedLog
}

/** `Transfer(from: …)`, after its emitter if that is not `within`, the contract whose frame shows it. */
export function describeEvent(
  log: Log,
  within: Address | undefined,
  { known, tokenMoved }: DecodeContext,
): EventDescription {
  const decoded = decodeLog(known.forAddress(log.address), log)
  const isNative = isNativeTransferLog(log)
  const emitter = isNative || log.address === within ? [] : [addressSpan(log.address), '.']
  if (!decoded)
    return { phrase: [...emitter, `Unknown event: topics [${log.topics.join(', ')}], data ${clipped(log.data, 130)}`] }
  const { name } = decoded.event
  const entry = isNative ? undefined : { name, address: log.address }
  const args = describeValues(eventParams(decoded), decoded.values, { known, tokenMoved, entry })
  return { phrase: [...emitter, styled('name', name), '(', ...args, ')'], decoded }
}

/** An event's badges, apart from that of a guess. `isUndone` means that a revert took the event back. */
export const eventMarks = (log: Log, isUndone: boolean): string[] => [
  ...(isNativeTransferLog(log) ? ['Native currency'] : []),
  ...(isUndone ? ['Undone'] : []),
]
