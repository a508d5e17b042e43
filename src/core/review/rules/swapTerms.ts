import { universalRouter } from '../envelopes/universalRouter'
import { openedBy, runAt } from '../facts/facts'
import { atIndex, firstFew, type Rule } from './rule'
import { warningText } from './warning'

/** A swap's minimum, who gets its output, and what it leaves in the router. The checks load with the router's reader. */
export const swapTerms: Rule = {
  judge: (facts, context) =>
    openedBy(universalRouter, facts).flatMap((node) => {
      const { warnings, notes } = node.details(context, runAt(facts, node)?.previewed.trace.root)
      const distinct = new Map(warnings.map((warning) => [warningText(warning, context), warning]))
      return [...atIndex(node.index, firstFew([...distinct.values()])), ...notes.map((note) => ({ note }))]
    }),
}
