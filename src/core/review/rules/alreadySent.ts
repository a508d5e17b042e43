import type { Address } from 'viem'
import { callKey } from '../../chain/call'
import { safeTransaction } from '../envelopes/safeTransaction'
import { openedBy } from '../facts/facts'
import { atIndex, type Rule } from './rule'
import { caution } from './warning'

const TEXT =
  'You have sent this same call before, and it may have run or may still be mined: see Activity. Another one would run it twice.'

/** A call that went to a wallet before, and has neither a proven success nor a proven end. */
export const alreadySent: Rule = {
  judge(facts, { network: { chainId } }) {
    const { unsettledCalls = [] } = facts.options
    const sent = new Set(unsettledCalls.map(callKey))
    if (sent.size === 0) return []
    // Executing a proposal is how its calls come to run, and its nonce lets that happen only once.
    const executing = openedBy(safeTransaction, facts).filter(({ details }) => details.draft.calldata)
    const isExecuted = (from?: Address): boolean => executing.some(({ details }) => details.transaction.safe === from)
    const repeats = facts.nodes.filter(
      ({ call }) => call && !isExecuted(call.from) && sent.has(callKey({ ...call, chainId })),
    )
    return repeats.flatMap(({ index }) => atIndex(index, [caution('alreadySent', {}, TEXT)]))
  },
}
