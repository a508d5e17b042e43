import type { Network } from '../../chain/network'
import { RpcError } from '../../chain/rpc/rpcError'
import { visibleText } from '../../lib/visibleText'
import type { Facts, Gap } from '../facts/facts'
import { atIndex, firstFew, type Rule } from './rule'
import { caution, unchecked, type Warning } from './warning'

const UNKNOWN = {
  preview: 'there is no preview, so what this moves or changes is unknown',
  envelope: 'a call here may carry other calls, which are not listed',
  sender: 'its nonce, gas and fees could not be compared with the chain',
}

function otherChain(chainId: number, { name, chainId: here }: Network): Warning {
  const text = `Another chain: this is for chain ${chainId}, not ${visibleText(name)} (${here}), so nothing was checked against its contracts.`
  return caution('chain', { chainId }, text)
}

/** The node's `eth_call` can stand in for the preview of a single call, and of nothing inside an envelope. */
const hasPlainCheck = ({ dryRun }: Facts, { plan }: Pick<Gap, 'plan'>): boolean => dryRun !== undefined && !plan

function ofGap(gap: Gap, facts: Facts): Warning[] {
  const { subject, cause, index } = gap
  const warning = unchecked(subject, UNKNOWN[subject], cause)
  const noPreview = gap.subject === 'preview' && hasPlainCheck(facts, gap) ? gap.reason : undefined
  return atIndex(index, [noPreview ? caution('unchecked', { subject, noPreview }, ...warning.phrase) : warning])
}

/** Whatever could not be found out. Silence would claim that it was found harmless. */
export const notChecked: Rule = {
  judge(facts, { network }) {
    const { request, otherChainId, gaps, runs, dryRun } = facts
    if (otherChainId !== undefined) return [otherChain(otherChainId, network)]
    const disputed = runs.find(({ previewed }) => request && previewed.check === 'differs')
    const cause = 'The node’s result differs from the preview’s. Only the node’s outcomes and events could be checked.'
    const all: readonly Gap[] = disputed
      ? [...gaps, { plan: disputed.plan, subject: 'preview', reason: 'failed', cause }]
      : gaps
    const failure = [dryRun?.outcome, dryRun?.code].find(
      (answer) => answer instanceof RpcError && answer.kind !== 'funds',
    )
    const text = failure instanceof RpcError && `The call could not be checked. ${failure.message}`
    return [
      ...(text ? [caution('unchecked', { subject: 'call' }, text)] : []),
      ...firstFew(all.flatMap((gap) => ofGap(gap, facts))),
    ]
  },
}
