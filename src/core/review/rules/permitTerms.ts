import { asDate } from '../../abi/codec/readings'
import { PERMIT2, type Permit, readPermit } from '../../abi/typedData/permits'
import { domainOf } from '../../abi/typedData/typedData'
import { fetchCode } from '../../chain/account'
import { delegateIn } from '../../chain/bytecode'
import { fetchHead } from '../../chain/head'
import { addressSpan } from '../../explain/phrase'
import type { Facts } from '../facts/facts'
import { grantsAnything, isOpenEnded, isUnlimited } from '../intents/permit'
import { firstFew, type Rule } from './rule'
import { unlimitedApproval } from './traceHazards'
import { caution, danger, type Warning } from './warning'

export const permitIn = ({ request }: Facts): Permit | undefined =>
  request?.kind === 'typedData' ? readPermit(request.typedData) : undefined

/** What a permit grants, to whom, and for how long. */
export const permitTerms: Rule<{ isSpenderContract: boolean; now: bigint }> = {
  gather: {
    subject: 'the permit’s spender and deadline',
    async run(facts, { network: { rpc } }) {
      const permit = permitIn(facts)
      if (!permit) return undefined
      const [code, head] = await Promise.all([fetchCode(rpc, permit.spender), fetchHead(rpc)])
      return { isSpenderContract: code !== '0x' && !delegateIn(code), now: head.timestamp }
    },
  },

  judge(facts, _, chain) {
    const { request } = facts
    const permit = permitIn(facts)
    if (!permit || request?.kind !== 'typedData') return []
    const { owner, spender, deadline, grants } = permit
    const unlimited = new Map(grants.filter(isUnlimited).map((grant) => [grant.token, grant]))
    const found: Warning[] = firstFew(
      [...unlimited.values()].map(({ token, expiration }) => unlimitedApproval({ token, spender, owner, expiration })),
    )
    const { verifyingContract: contract } = domainOf(request.typedData)
    if (!owner && contract !== PERMIT2) {
      const text = `Not Permit2: this has Permit2’s types, but its domain does not name Permit2, which is at ${PERMIT2}.`
      found.push(caution('domain', { contract }, text))
    }
    if (permit.hasWitness) {
      const phrase = [
        'Further terms: this permit carries terms that Callboard does not know, and that only ',
        addressSpan(spender, true),
      ]
      found.push(
        caution('unknownType', { type: request.typedData.message.type }, ...phrase, ' enforces. Read every field.'),
      )
    }
    if (chain && !chain.isSpenderContract && grantsAnything(permit)) {
      const harm =
        ' is not a contract. It is someone’s own account, or a contract yet to be deployed, as in most thefts by permit.'
      found.push(danger('spenderWithoutCode', { spender }, 'Spender without code: ', addressSpan(spender, true), harm))
    }
    if (isOpenEnded(permit)) {
      found.push(
        caution('noDeadline', {}, 'Deadline of 0: some tokens accept such a permit for ever, and others never.'),
      )
    } else if (chain && deadline < chain.now) {
      const text = `Expired: the deadline passed on ${asDate(deadline)}, so the signature cannot be used.`
      found.push(caution('expired', { deadline }, text))
    }
    return found
  },
}
