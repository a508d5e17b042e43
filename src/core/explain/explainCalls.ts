import { decodeLog } from '../abi/codec/decodeLog'
import type { Hazard } from '../evm/effects/hazards'
import { stepsOf } from '../evm/frames'
import type { Frame, Log, Trace } from '../evm/trace'
import { decodeFrame } from './decodeFrame'
import { describeCall, describeCallDetails, describeCallFailure, describeEvent, eventParams } from './describeCall'
import { eventMarks } from './eventMarks'
import { markFrames } from './markFrames'
import { type NamedValue, namedValues } from './namedValues'
import { phraseText, type TextContext } from './phrase'

interface Explained {
  text: string
  /** Absent, with `args`, when no known ABI fits. */
  signature?: string
  args?: NamedValue[]
  /** Badges: “Re-entry”, “Revert origin”, “Guessed”, “Undone”. */
  marks: string[]
}

export interface ExplainedEvent extends Explained, Log {
  kind: 'event'
}

export interface ExplainedCall
  extends Explained,
    Pick<Frame, 'kind' | 'caller' | 'sender' | 'target' | 'value' | 'gas' | 'gasUsed' | 'input' | 'output'> {
  returned?: NamedValue[]
  /** Why it failed. */
  failure?: string
  /** Its sender, value and gas, in words. */
  details: string[]
  /** Inner calls and events, in order. */
  steps: (ExplainedCall | ExplainedEvent)[]
}

/** The decoded call tree. */
export function explainCalls({ root, extent }: Trace, hazards: readonly Hazard[], context: TextContext): ExplainedCall {
  const { known } = context
  const marks = markFrames(root, hazards)

  function explainEvent(log: Log, frame: Frame, isUndone: boolean): ExplainedEvent {
    const { address, topics, data } = log
    const decoded = decodeLog(known.forAddress(address), log)
    return {
      kind: 'event',
      text: phraseText(describeEvent(log, decoded, frame.storageAddress, context), context),
      ...{ address, topics, data },
      signature: decoded?.event.signature,
      args: decoded && namedValues(eventParams(decoded), decoded.values),
      marks: [...(decoded?.guessed ? ['Guessed'] : []), ...eventMarks(log, isUndone)],
    }
  }

  function explainCall(frame: Frame, hasParentFailed: boolean): ExplainedCall {
    const { kind, caller, sender, target, value, gas, gasUsed, input, output, error } = frame
    const decoded = decodeFrame(frame, known)
    const { call, returned } = decoded
    const isUndone = hasParentFailed || Boolean(error)
    return {
      kind,
      text: phraseText(describeCall(frame, decoded, context), context),
      ...{ caller, sender, target, value, gas, gasUsed, input, output },
      signature: call?.fn.signature,
      args: call && namedValues(call.fn.inputs, call.values),
      returned: returned && namedValues(returned.params, returned.values),
      failure: error && describeCallFailure(frame, extent, context),
      details: describeCallDetails(frame, context).map(({ label, value }) => phraseText([label, ' ', value], context)),
      marks: [...(call?.fn.isGuessed ? ['Guessed'] : []), ...(marks.get(frame) ?? []).map(({ label }) => label)],
      steps: stepsOf(frame).map((step) =>
        'kind' in step ? explainCall(step, isUndone) : explainEvent(step, frame, isUndone),
      ),
    }
  }
  return explainCall(root, false)
}
