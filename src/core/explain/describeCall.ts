import { size } from 'viem'
import { CONSOLE, consoleLine } from '../abi/codec/consoleLog'
import type { KnownAbis } from '../abi/knownAbis'
import { gasWord } from '../chain/network'
import { borrowsCode, failureOrigin, isCreation } from '../evm/frames'
import { type Frame, REVERTED, type Trace } from '../evm/trace'
import { visibleText } from '../lib/visibleText'
import { clipped, counted, grouped } from '../lib/words'
import { type DecodedFrame, decodeFrame } from './decodeFrame'
import { describeValues } from './describeValues'
import { actionName, type DecodeContext, frameFailureText } from './displayNames'
import { addressSpan, type Phrase, type Span, styled } from './phrase'
import { proxyChain } from './proxyChain'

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

function describeCallFailure(frame: Frame, extent: Trace['extent'], context: DecodeContext): string {
  const verb = frame.error === REVERTED ? 'Reverted' : 'Failed'
  return extent === 'logs' ? verb : `${verb}: ${frameFailureText(frame, context)}`
}

interface CallDetail {
  label: string
  value: Span
  /** The detail could be told from the tree, or matters only to someone counting gas. */
  isPlumbing: boolean
}

/** The sender, storage, value and gas of a call, as far as they apply. `failsFirst`: a failure begins in it. */
function describeCallDetails(frame: Frame, { network }: DecodeContext, failsFirst: boolean): CallDetail[] {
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

/** The words of one call's row. */
export interface FrameDescription {
  phrase: Phrase
  decoded: DecodedFrame
  /** The function's name is not from the contract's own ABI. */
  isGuessed: boolean
  /** Why the call failed, if it did. */
  failure?: string
  details: CallDetail[]
}

export function describeFrame(frame: Frame, extent: Trace['extent'], context: DecodeContext): FrameDescription {
  const decoded = decodeFrame(frame, context.known)
  const failsFirst = Boolean(frame.error) && failureOrigin(frame) === proxyChain(frame).at(-1)
  return {
    phrase: describeCall(frame, decoded, context),
    decoded,
    isGuessed: Boolean(decoded.call?.fn.isGuessed) && frame.target !== CONSOLE,
    failure: frame.error && describeCallFailure(frame, extent, context),
    details: describeCallDetails(frame, context, failsFirst),
  }
}
