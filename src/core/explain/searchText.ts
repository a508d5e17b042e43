import { selectorOf, stepsOf } from '../evm/frames'
import type { Frame } from '../evm/trace'
import { decodeFrame } from './decodeFrame'
import { describeCall } from './describeCall'
import { describeEvent } from './describeEvent'
import { frameFailureText } from './displayNames'
import { phraseText, type TextContext } from './phrase'
import { proxyChain } from './proxyChain'
import type { TraceItem } from './traceItem'

export type Row = Extract<TraceItem, { kind: 'frame' | 'event' }>

/** Every call and event in reading order, folded or not. Without plumbing, a proxy's row is its implementation's. */
export function rowsOf(frame: Frame, hasPlumbing: boolean, into: Row[] = []): Row[] {
  const body = (hasPlumbing ? undefined : proxyChain(frame).at(-1)) ?? frame
  into.push({ kind: 'frame', frame: body })
  for (const step of stepsOf(body)) {
    if ('kind' in step) rowsOf(step, hasPlumbing, into)
    else into.push({ kind: 'event', frame: body, log: step })
  }
  return into
}

/** What a search looks in, in lower case: a row's words with whole addresses and raw amounts, and its selector or topic. */
export function searchText(row: Row, context: TextContext): string {
  const { frame } = row
  if (row.kind === 'event') {
    const { phrase } = describeEvent(row.log, undefined, context)
    return `${phraseText(phrase, context)} ${row.log.topics[0] ?? ''}`.toLowerCase()
  }
  const call = phraseText(describeCall(frame, decodeFrame(frame, context.known), context), context)
  const owner =
    frame.storageAddress === frame.target
      ? ''
      : phraseText([{ kind: 'address', address: frame.storageAddress }], context)
  return [call, owner, selectorOf(frame), frame.error ? frameFailureText(frame, context) : ''].join(' ').toLowerCase()
}
