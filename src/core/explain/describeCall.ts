import { type Address, size } from 'viem'
import { CONSOLE, consoleLine } from '../abi/codec/consoleLog'
import type { DecodedLog } from '../abi/codec/decodeLog'
import type { KnownAbis } from '../abi/knownAbis'
import type { Param } from '../abi/model'
import { gasWord } from '../chain/network'
import { isNativeTransferLog } from '../evm/effects/tokenLogs'
import { borrowsCode, isCreation } from '../evm/frames'
import { type Frame, type Log, REVERTED, type Trace } from '../evm/trace'
import { visibleText } from '../lib/visibleText'
import { clipped, counted, grouped } from '../lib/words'
import type { DecodedFrame } from './decodeFrame'
import { describeValues } from './describeValues'
import { actionName, type DecodeContext, frameFailureText } from './displayNames'
import { addressSpan, type Phrase, type Span, styled } from './phrase'

const STIPEND = 2_300n
const MAX_LOGGED = 1000

/** A successful call's result: decoded, or else its first bytes. */
export function describeResult(frame: Frame, { call, returned }: DecodedFrame, known: KnownAbis, full?: boolean): Span {
  if (!returned) return styled('data', clipped(frame.output, 66))
  const entry = call && { name: call.fn.name, address: frame.storageAddress }
  return styled('data', ...describeValues(returned.params, returned.values, { known, entry, full }))
}

/** `Token.transfer(to: …, amount: …) → true` */
export function describeCall(frame: Frame, decoded: DecodedFrame, context: DecodeContext): Phrase {
  const { kind, target, input, output, error, runs, storageAddress } = frame
  const { known, tokenMoved } = context
  const logged = target === CONSOLE ? consoleLine(input) : undefined
  if (logged !== undefined)
    return [styled('muted', 'console.log '), styled('quoted', visibleText(clipped(logged, MAX_LOGGED)))]
  const { call } = decoded
  const undecoded = size(input) - (isCreation(kind) || runs === 'precompile' ? 0 : 4)
  const args = call
    ? describeValues(call.fn.inputs, call.values, {
        known,
        tokenMoved,
        entry: { name: call.fn.name, address: storageAddress },
      })
    : [undecoded > 0 ? styled('muted', counted(undecoded, 'byte')) : '']
  const hasResult = !error && output !== '0x' && !isCreation(kind)
  return [
    kind === 'selfdestruct' ? styled('label', 'paying ') : '',
    isCreation(kind) && error ? '' : addressSpan(target),
    ...(input === '0x' && runs === 'nothing'
      ? []
      : ['.', styled('name', actionName(frame, context)), '(', ...args, ')']),
    ...(hasResult ? [styled('muted', ' → '), describeResult(frame, decoded, known)] : []),
  ]
}

export function describeCallFailure(frame: Frame, extent: Trace['extent'], context: DecodeContext): string {
  const verb = frame.error === REVERTED ? 'Reverted' : 'Failed'
  return extent === 'logs' ? verb : `${verb}: ${frameFailureText(frame, context)}`
}

export interface CallDetail {
  label: string
  value: Span
  /** It could be told from the tree, or matters only to someone counting gas. */
  isPlumbing: boolean
}

/** The sender, storage, value and gas of a call, as far as they apply. `failsFirst`: a failure begins in it. */
export function describeCallDetails(frame: Frame, { network }: DecodeContext, failsFirst = false): CallDetail[] {
  const { kind, sender, target, codeAddress, storageAddress, value, gas, gasUsed } = frame
  const details: CallDetail[] = []
  const add = (label: string, value: Span, isPlumbing = false): unknown => details.push({ label, value, isPlumbing })
  // Many a revert comes from a sender other than the one that the author had in mind.
  const isSenderObvious = !borrowsCode(kind) && kind !== 'selfdestruct' && !failsFirst
  add(kind === 'selfdestruct' ? 'of' : 'msg.sender', addressSpan(sender), isSenderObvious)
  if (borrowsCode(kind)) add('storage of', addressSpan(storageAddress))
  if (codeAddress !== target) add('EIP-7702 code of', addressSpan(codeAddress))
  const isInherited = kind === 'delegatecall'
  if (value > 0n) add(isInherited ? 'inherited value' : 'value', { kind: 'native', amount: value }, isInherited)
  const limit = styled('muted', ` of ${grouped(gas)}${gas === STIPEND ? ' (stipend)' : ''}`)
  if (kind !== 'selfdestruct') add(gasWord(network), styled('data', grouped(gasUsed), limit), true)
  return details
}

const asHash = ({ name }: Param): Param => ({ name: `hash of ${name || 'value'}`, type: { kind: 'bytes', size: 32 } })

export const eventParams = ({ event, hashed }: DecodedLog): Param[] =>
  event.inputs.map((param, index) => (hashed[index] ? asHash(param) : param))

/** `Transfer(from: …)`, after its emitter if that is not `within`, the contract whose frame shows it. */
export function describeEvent(
  log: Log,
  decoded: DecodedLog | undefined,
  within: Address | undefined,
  { known, tokenMoved }: DecodeContext,
): Phrase {
  const isNative = isNativeTransferLog(log)
  const emitter = isNative || log.address === within ? [] : [addressSpan(log.address), '.']
  if (!decoded) return [...emitter, `Unknown event: topics [${log.topics.join(', ')}], data ${clipped(log.data, 130)}`]
  const { name } = decoded.event
  const entry = isNative ? undefined : { name, address: log.address }
  return [
    ...emitter,
    styled('name', name),
    '(',
    ...describeValues(eventParams(decoded), decoded.values, { known, tokenMoved, entry }),
    ')',
  ]
}
