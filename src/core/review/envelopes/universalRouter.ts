import type { EnvelopeModule } from './envelope'
import type { JudgeSwap } from './swap/swapFinding'

/** `execute(bytes,bytes[])`, and the same with a deadline. */
const SELECTORS = ['0x24856bc3', '0x3593564c']

/** A call to Uniswap's Universal Router. Its code loads only for a call that may be one. */
export const universalRouter: EnvelopeModule<JudgeSwap> = {
  async open(call, context) {
    if (call.kind !== 'call' || call.isDelegateCall || call.delegate) return undefined
    if (!SELECTORS.includes(call.data.slice(0, 10).toLowerCase())) return undefined
    return (await import('./openRouterCall')).openRouterCall(call, context)
  },
}
