import { zeroAddress } from 'viem'
import type { Network } from '../../chain/network'
import { isBefore, isRejection } from '../../chain/safe/safeTransaction'
import { addressSpan } from '../../explain/phrase'
import { visibleText } from '../../lib/visibleText'
import { type SafeDetails, safeTransaction } from '../envelopes/safeTransaction'
import { openedBy } from '../facts/facts'
import { atIndex, type Finding, type Rule } from './rule'
import { caution, danger } from './warning'

function judgeTerms({ transaction, state }: SafeDetails, value: bigint, network: Network): Finding[] {
  const { nonce, safeTxGas, gasPrice, gasToken, refundReceiver } = transaction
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
  if (state && isBefore(state.version, 1, 3) && safeTxGas === 0n && nonce >= state.nonce && !isRejection(transaction)) {
    found.push({
      note: 'It has no safeTxGas, so with a wallet’s own gas estimate a Safe this old can fail and still use up the nonce. Execute it from here, which sets the gas.',
    })
  }
  return found
}

/** A Safe transaction's gas and refund. */
export const safeTerms: Rule = {
  judge: (facts, { network }) =>
    openedBy(safeTransaction, facts).flatMap(({ details, call, index }) =>
      atIndex(index, judgeTerms(details, (call ?? details.draft.carrier)?.value ?? 0n, network)),
    ),
}
