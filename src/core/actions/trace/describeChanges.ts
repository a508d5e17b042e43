import type { Approval } from '../../evm/analysis/approvals'
import type { HolderChanges } from '../../evm/analysis/balanceChanges'
import type { Trace } from '../../evm/trace'
import { grouped } from '../../lib/words'
import { addressSpan, type Phrase, styled } from './phrase'

/** A gain or a loss: `−2.5 USDC`. */
export function describeChange({ asset, amount: signed }: HolderChanges['changes'][number]): Phrase {
  const [sign, amount] = signed < 0n ? [styled('data', '−'), -signed] : [styled('data', '+'), signed]
  if (asset.kind === 'native') return [sign, { kind: 'native', amount }]
  if (asset.kind === 'erc20') return [sign, { kind: 'tokenAmount', token: asset.token, amount }]
  return [sign, styled('data', `${grouped(amount)} × #${asset.id}`), ' ', addressSpan(asset.token)]
}

const SHARES = { unlimited: 'any amount of', collection: 'every item of', revoked: 'none of' }

export function describeApproval({ token, owner, spender, allowance }: Approval): Phrase {
  const what: Phrase =
    allowance.kind === 'amount'
      ? [{ kind: 'tokenAmount', token, amount: allowance.amount }]
      : [
          allowance.kind === 'item' ? styled('data', `#${allowance.id} of`) : SHARES[allowance.kind],
          ' ',
          addressSpan(token),
        ]
  return [addressSpan(spender), ' may now take ', ...what, ' from ', addressSpan(owner)]
}

export function describeNoChanges(extent: Trace['extent']): string {
  return extent === 'calls'
    ? 'No currency or token changes hands, apart from the fee.'
    : 'The receipt shows no transfer.'
}
