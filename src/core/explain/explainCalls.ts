import { stepsOf } from '../evm/frames'
import type { Frame, Log } from '../evm/trace'
import { eventMarks, eventParams } from './describeEvent'
import type { TraceDescription } from './describeTrace'
import type { Mark } from './markFrames'
import { type NamedValue, namedValues } from './namedValues'
import type { Phrase } from './phrase'

interface Explained {
  text: string
  /** The signature and `args` are absent when no known ABI fits. */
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
  /** Why the call failed. */
  failure?: string
  /** The call's sender, value and gas, in words. */
  details: string[]
  /** Inner calls and events, in order. */
  steps: (ExplainedCall | ExplainedEvent)[]
}

/** The decoded call tree, as plain data. */
export function explainCalls(
  root: Frame,
  description: TraceDescription,
  marks: ReadonlyMap<Frame, readonly Mark[]>,
  print: (phrase: Phrase) => string,
): ExplainedCall {
  function explainEvent(log: Log, frame: Frame, isUndone: boolean): ExplainedEvent {
    const { address, topics, data } = log
    const { phrase, decoded } = description.event(log, frame)
    return {
      kind: 'event',
      text: print(phrase),
      ...{ address, topics, data },
      signature: decoded?.event.signature,
      args: decoded && namedValues(eventParams(decoded), decoded.values),
      marks: [...(decoded?.guessed ? ['Guessed'] : []), ...eventMarks(log, isUndone)],
    }
  }

  function explainCall(frame: Frame, hasParentFailed: boolean): ExplainedCall {
    const { kind, caller, sender, target, value, gas, gasUsed, input, output, error } = frame
    const { phrase, decoded, isGuessed, failure, details } = description.call(frame)
    const { call, returned } = decoded
    const isUndone = hasParentFailed || Boolean(error)
    return {
      kind,
      text: print(phrase),
      ...{ caller, sender, target, value, gas, gasUsed, input, output },
      signature: call?.fn.signature,
      args: call && namedValues(call.fn.inputs, call.values),
      returned: returned && namedValues(returned.params, returned.values),
      failure,
      details: details.map(({ label, value }) => print([label, ' ', value])),
      marks: [...(isGuessed ? ['Guessed'] : []), ...(marks.get(frame) ?? []).map(({ label }) => label)],
      steps: stepsOf(frame).map((step) =>
        'kind' in step ? explainCall(step, isUndone) : explainEvent(step, frame, isUndone),
      ),
    }
  }
  return explainCall(root, false)
}
