import { addressSpan } from '../../explain/phrase'
import { actionsOf } from '../facts/facts'
import { firstFew, type Rule } from './rule'
import { danger } from './warning'

/** A delegatecall to anything but Safe's libraries. */
export const delegatecall: Rule = {
  judge(facts) {
    // MultiSend runs what it can of malformed bytes, so one that could not be opened counts as unknown code.
    const unknown = actionsOf(facts).filter(
      ({ isDelegateCall, library = 'MultiSend' }) => isDelegateCall && library.startsWith('MultiSend'),
    )
    const warnings = unknown.flatMap(({ to, index }) => {
      if (!to) return []
      const warning = danger(
        'delegatecall',
        { target: to },
        ...['Delegatecall: the Safe would run the code of ', addressSpan(to, true)],
        ' as its own, and that is not known as one of Safe’s libraries. Whatever the function is called, it can take everything and replace the owners.',
      )
      return [[`${index} ${to}`, { ...warning, index }] as const]
    })
    return firstFew([...new Map(warnings).values()])
  },
}
