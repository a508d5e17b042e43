import { isAddressEqual } from 'viem'
import { readRouterCall } from '../../chain/uniswap/readRouterCall'
import { endsSoon } from '../../evm/effects/approvals'
import type { Envelope, EnvelopeContext, InnerCall } from './envelope'
import { describeSteps } from './swap/describeSteps'
import { isDoubtful, judgeSwap } from './swap/judgeSwap'
import { summarizeSwap } from './swap/summarizeSwap'
import type { JudgeSwap } from './swap/swapFinding'
import { swapWords } from './swap/swapWords'

export async function openRouterCall(
  { from, to, data, value }: InnerCall,
  { network, chainId, signal }: EnvelopeContext,
): Promise<Envelope<JudgeSwap> | undefined> {
  const call = to && (await readRouterCall(network, { chainId, from, to, data, value }, signal))
  if (!call) return undefined
  const words = swapWords(call, chainId === network.chainId ? network.currency.symbol : 'the currency')
  return {
    title: call.steps.some(({ kind }) => kind === 'swap') ? 'Swap' : undefined,
    calls: [],
    intent: { summary: summarizeSwap(call, words), items: describeSteps(call.steps, words) },
    // Uniswap's own app gives its router such an allowance with a token's first swap, and a step says so.
    accountsFor: (hazard) =>
      hazard.kind === 'unlimitedApproval' &&
      isAddressEqual(hazard.spender, call.router.address) &&
      endsSoon(hazard.expiration) &&
      !isDoubtful(call.router, chainId),
    details: (context, run) => judgeSwap({ ...call, chainId, data }, words, context, run),
  }
}
