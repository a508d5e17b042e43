import { zeroAddress } from 'viem'
import type { Network } from '../../chain/network'
import { addressSpan } from '../../explain/phrase'
import { visibleText } from '../../lib/visibleText'
import { counted } from '../../lib/words'
import { type SafeDetails, safeTransaction } from '../envelopes/safeTransaction'
import { openedBy } from '../facts/facts'
import { atIndex, type Finding, type Rule } from './rule'
import { caution, danger } from './warning'

function judgeTerms({ transaction, state, invalid = 0 }: SafeDetails, value: bigint, network: Network): Finding[] {
  const { nonce, gasPrice, gasToken, refundReceiver } = transaction
  const found: Finding[] = []
  if (gasPrice > 0n || gasToken !== zeroAddress || refundReceiver !== zeroAddress) {
    const currency = gasToken === zeroAddress ? visibleText(network.currency.symbol) : addressSpan(gasToken, true)
    const receiver = refundReceiver === zeroAddress ? 'whoever executes it' : addressSpan(refundReceiver, true)
    const harm = `, at a gas price of ${gasPrice}. A refund can empty a Safe, and the preview may not show its real size.`
    const data = { gasPrice, gasToken, refundReceiver }
    found.push(danger('refund', data, 'Gas refund: the Safe would pay ', receiver, ' in ', currency, harm))
  }
  if (value > 0n) {
    const amount = { kind: 'native', amount: value } as const
    found.push(caution('value', { value }, 'Pays the Safe: the executing call also sends ', amount, ' to the Safe.'))
  }
  if (state && nonce < state.nonce) {
    const text = `Used nonce: the Safe is at nonce ${state.nonce}, so this transaction, or another with nonce ${nonce}, has been executed. It cannot run now.`
    found.push(caution('nonce', { nonce, expected: state.nonce }, text))
  } else if (state && nonce > state.nonce) {
    const earlier = counted(nonce - state.nonce, 'transaction')
    found.push({
      note: `The Safe is at nonce ${state.nonce}. The preview leaves out the ${earlier} that must run first.`,
    })
  }
  if (invalid > 0) {
    const text = `Invalid signature: ${counted(invalid, 'signature')} in the text cannot be traced to a current owner and this hash, and will not count. The transaction may have been altered.`
    found.push(danger('signature', { count: invalid }, text))
  }
  return found
}

/** A Safe transaction's refund, nonce and signatures. */
export const safeTerms: Rule = {
  judge: (facts, { network }) =>
    openedBy(safeTransaction, facts).flatMap(({ details, call, index }) =>
      atIndex(index, judgeTerms(details, (call ?? details.draft.carrier)?.value ?? 0n, network)),
    ),
}
