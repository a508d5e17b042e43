import { userOperation as envelope } from '../envelopes/userOperation'
import { openedBy } from '../facts/facts'
import type { Finding, Rule } from './rule'

/** A user operation's own terms: its EntryPoint, nonce, deployment, gas and payer. They load only for such a request. */
export const userOperation: Rule<Finding[]> = {
  gather: {
    subject: 'its nonce, gas and fees',
    async run(facts, { network }) {
      const [opened] = openedBy(envelope, facts)
      return opened && (await import('./userOperationTerms')).judgeUserOperation(opened.details, facts, network)
    },
  },
  judge: (_facts, _context, findings = []) => findings,
}
