import { failureOrigin } from '../../evm/frames'
import { type Frame, NO_FUNDS } from '../../evm/trace'
import { frameFailureText, sentence } from '../../explain/displayNames'
import type { Rule } from './rule'
import { caution } from './warning'

/** Which action failed, where one call runs them all in order. */
function failedAction(root: Frame): number | undefined {
  const [first] = root.calls
  const execution = first?.kind === 'delegatecall' && first.input === root.input ? first : root
  const made = execution.calls.filter(({ kind }) => kind === 'call')
  return made.at(-1)?.error ? made.length - 1 : undefined
}

/** Calls that execute later and could not be found, or would fail. Neither says that the request itself fails. */
export const laterOutcome: Rule = {
  judge({ delayed, runs }, context) {
    if (!delayed) return []
    if (delayed.missing !== undefined) {
      const text = `The proposal’s actions could not be found, so nothing is known of what it does. ${delayed.missing}`
      return [caution('actionsUnknown', {}, text)]
    }
    // Once one action has failed, the others are undone or never made.
    for (const { previewed, index } of runs) {
      const { root } = previewed.trace
      const failed = root.error ? root : delayed.failureIn?.(root)
      if (!failed) continue
      const action = index ?? failedAction(root)
      const { error, output } = failureOrigin(failed)
      const reason = error === NO_FUNDS ? 'it sends more than its sender holds' : frameFailureText(failed, context)
      const subject = action === undefined || delayed.calls.length === 1 ? 'It' : `Action ${action + 1}`
      const text = sentence(`${subject} would fail as things stand: ${reason}`)
      const rest = ' It may work by then, and its effects could not be previewed.'
      return [caution('failsLater', { action, output }, text, rest)]
    }
    return []
  },
}
