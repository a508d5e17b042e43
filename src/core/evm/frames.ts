import type { Address, Hex } from 'viem'
import { unwrapError } from '../abi/codec/standardErrors'
import type { Frame, FrameKind, FrameLog, Log } from './trace'

type Opening = Pick<Frame, 'caller' | 'target' | 'value' | 'gas' | 'input'>

export const borrowsCode = (kind: FrameKind): boolean => kind === 'delegatecall' || kind === 'callcode'
export const isCreation = (kind: FrameKind): boolean => kind === 'create' || kind === 'create2'

/** A frame that has not run yet, with the sender, value and storage that its kind gives it. */
export function newFrame(kind: FrameKind, opening: Opening, parent?: Frame): Frame {
  const inherited = kind === 'delegatecall' ? parent : undefined
  return {
    ...opening,
    kind,
    sender: inherited?.sender ?? opening.caller,
    value: inherited?.value ?? opening.value,
    codeAddress: opening.target,
    storageAddress: borrowsCode(kind) ? opening.caller : opening.target,
    runs: kind === 'selfdestruct' ? 'nothing' : 'code',
    gasUsed: 0n,
    output: '0x',
    calls: [],
    logs: [],
    reads: [],
    writes: [],
  }
}

export const selectorOf = ({ input }: Frame): Hex => input.slice(0, 10) as Hex

/** Whether `call` is a proxy's handing of `frame` to its implementation. A clone may add arguments of its own. */
export const forwardsTo = (frame: Frame, call: Frame): boolean =>
  call.kind === 'delegatecall' && call.input.startsWith(frame.input) && (frame.input !== '0x' || call.input === '0x')

/** The frame and everything under it, in the order called. */
export function allFrames(frame: Frame, into: Frame[] = []): Frame[] {
  into.push(frame)
  for (const call of frame.calls) allFrames(call, into)
  return into
}

/** Whether the chain may run this frame, or one under it, otherwise than the page did. */
export const isInDoubt = (frame: Frame): boolean =>
  allFrames(frame).some(({ foreign }) => foreign === 'stale' || foreign === 'unrun')

/** Whether the node ran this frame without telling its logs. */
export const hidesLogs = ({ foreign, kind, runs }: Frame): boolean =>
  (foreign === 'called' || foreign === 'stale') && kind === 'call' && runs === 'code'

export function createdAddresses(root: Frame): Address[] {
  return allFrames(root).flatMap(({ kind, target }) => (isCreation(kind) ? [target] : []))
}

/** The frames whose effects last: neither they nor any frame above them failed. */
export function lastingFrames(frame: Frame, into: Frame[] = []): Frame[] {
  if (frame.error) return into
  into.push(frame)
  for (const call of frame.calls) lastingFrames(call, into)
  return into
}

/** A frame's inner calls and logs, in the order in which they happened. */
export function stepsOf({ calls, logs }: Frame): (Frame | FrameLog)[] {
  // A log sorts just before the call whose index is its position; the sort is stable.
  const placed = [
    ...logs.map((log) => ({ step: log, order: log.position })),
    ...calls.map((call, index) => ({ step: call, order: index + 0.5 })),
  ]
  return placed.sort((a, b) => a.order - b.order).map(({ step }) => step)
}

export interface EmittedLog extends Log {
  frame: Frame
}

/** The logs that a receipt would hold, in its order. */
export function lastingLogs(frame: Frame, into: EmittedLog[] = []): EmittedLog[] {
  if (frame.error) return into
  for (const step of stepsOf(frame)) {
    if ('kind' in step) lastingLogs(step, into)
    else into.push({ address: step.address, topics: step.topics, data: step.data, frame })
  }
  return into
}

/** Where a failure began: the deepest call whose failure was passed up, unchanged or wrapped, or answered with no reason. */
export function failureOrigin(frame: Frame): Frame {
  const last = frame.calls.at(-1)
  if (!last?.error) return frame
  const isPassedUp = [last.output, '0x'].includes(frame.output) || unwrapError(frame.output)?.reason === last.output
  return isPassedUp ? failureOrigin(last) : frame
}
