import { callKey } from '../../chain/call'
import { atIndex, type Rule } from './rule'
import { caution } from './warning'

const TEXT =
  'You have sent this same call before, and it may have run or may still be mined: see Activity. Another one would run it twice.'

/** A call that went to a wallet before, and has neither a proven success nor a proven end. */
export const alreadySent: Rule = {
  judge({ nodes, options: { unsettledCalls = [] } }, { network: { chainId } }) {
    const sent = new Set(unsettledCalls.map(callKey))
    if (sent.size === 0) return []
    const repeats = nodes.filter(({ call }) => call && sent.has(callKey({ ...call, chainId })))
    return repeats.flatMap(({ index }) => atIndex(index, [caution('alreadySent', {}, TEXT)]))
  },
}
