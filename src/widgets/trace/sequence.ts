import { type Address, size } from 'viem'
import { decodeLog } from '@/core/abi/codec/decodeLog'
import { formatValue, inUnits } from '@/core/abi/codec/formatValue'
import { isCreation, stepsOf } from '@/core/evm/frames'
import type { Frame, Log } from '@/core/evm/trace'
import { decodeFrame } from '@/core/explain/decodeFrame'
import { actionName, type DecodeContext, frameFailureText } from '@/core/explain/displayNames'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import type { TreeModel } from './treeModel'

export interface Message {
  kind: 'call' | 'return' | 'failure' | 'event'
  /** Positions among the participants. */
  from: number
  to: number
  text: string
  /** The kind of call, its value and its warnings. */
  notes?: readonly string[]
  marked?: boolean
}

export interface Sequence {
  participants: Address[]
  messages: Message[]
  /** True when the trace goes on past the last message. */
  cut: boolean
}

const MAX_MESSAGES = 150

function callWords(frame: Frame, context: DecodeContext): string[] {
  const namesKind = frame.kind !== 'call' && frame.kind !== 'selfdestruct'
  const paid = frame.value > 0n && frame.kind !== 'delegatecall' && inUnits(frame.value, context.network.currency)
  const guessed = Boolean(decodeFrame(frame, context.known).call?.fn.isGuessed) && 'guessed'
  return [!isCreation(frame.kind) && actionName(frame, context), guessed, namesKind && frame.kind, paid].filter(
    (word) => word !== false,
  )
}

function eventWords(log: Log, { known }: DecodeContext): Pick<Message, 'text' | 'notes'> {
  const decoded = decodeLog(known.forAddress(log.address), log)
  return { text: decoded?.event.name ?? 'Unknown event', notes: decoded?.guessed ? ['guessed'] : undefined }
}

function resultText(frame: Frame, { known, network }: DecodeContext): string {
  const { returned } = decodeFrame(frame, known)
  if (!returned) return frame.output === '0x' || isCreation(frame.kind) ? '' : counted(size(frame.output), 'byte')
  const texts = returned.params.map(({ type }, index) =>
    formatValue(type, returned.values[index] ?? '', network.addressFormat),
  )
  return visibleText(texts.join(', '))
}

/** A trace as messages between addresses. Borrowed code speaks from its own address, so a proxy's hop is visible. */
export function toSequence(root: Frame, { marks }: TreeModel, context: DecodeContext): Sequence {
  const sequence: Sequence = { participants: [root.caller], messages: [], cut: false }
  const { participants, messages } = sequence
  function hasRoom(): boolean {
    sequence.cut ||= messages.length >= MAX_MESSAGES
    return !sequence.cut
  }
  function visit(frame: Frame, from: number): void {
    if (!participants.includes(frame.target)) participants.push(frame.target)
    const to = participants.indexOf(frame.target)
    const warned = marks.get(frame)?.filter(({ tone }) => tone === 'warning') ?? []
    const [text = '', ...notes] = [...callWords(frame, context), ...warned.map(({ label }) => label)]
    messages.push({ kind: 'call', from, to, text, notes, marked: warned.length > 0 })
    for (const step of stepsOf(frame)) {
      if (!hasRoom()) return
      if ('kind' in step) visit(step, to)
      else messages.push({ kind: 'event', from: to, to, ...eventWords(step, context) })
    }
    const result = frame.error ? frameFailureText(frame, context) : resultText(frame, context)
    if ((result || frame.calls.length > 0) && hasRoom())
      messages.push({ kind: frame.error ? 'failure' : 'return', from: to, to: from, text: result })
  }
  visit(root, 0)
  return sequence
}
