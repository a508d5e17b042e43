import type { Address } from 'viem'
import { type Approval, approvals } from '../evm/effects/approvals'
import type { HolderChanges } from '../evm/effects/balanceChanges'
import { type Discrepancy, type GainsAndLosses, gainsAndLosses } from '../evm/effects/gainsAndLosses'
import type { Asset, Trace } from '../evm/trace'
import { counted, grouped } from '../lib/words'
import { addressSpan, type Phrase, styled } from './phrase'

function amountOf(asset: Asset, signed: bigint): Phrase {
  const amount = signed < 0n ? -signed : signed
  if (asset.kind === 'native') return [{ kind: 'native', amount }]
  if (asset.kind === 'erc20') return [{ kind: 'tokenAmount', token: asset.token, amount }]
  const count = asset.id === undefined ? counted(amount, 'item') : `${grouped(amount)} × #${asset.id}`
  return [styled('data', count), ' ', addressSpan(asset.token)]
}

/** A gain or a loss: `−2.5 USDC`. */
function describeChange({ asset, amount }: HolderChanges['changes'][number]): Phrase {
  return [styled('data', amount < 0n ? '−' : '+'), ...amountOf(asset, amount)]
}

const SHARES = { unlimited: 'any amount of', collection: 'every item of', revoked: 'none of' }

function describeApproval({ token, owner, spender, allowance, id }: Approval): Phrase {
  const asset: Asset = id === undefined ? { kind: 'erc20', token } : { kind: 'erc6909', token, id }
  const what: Phrase =
    allowance.kind === 'amount'
      ? amountOf(asset, allowance.amount)
      : [
          allowance.kind === 'item' ? styled('data', `#${allowance.id} of`) : SHARES[allowance.kind],
          ...(id === undefined ? [] : [' ', styled('data', `#${id}`)]),
          ' ',
          addressSpan(token),
        ]
  return [addressSpan(spender), ' may now take ', ...what, ' from ', addressSpan(owner)]
}

function describeDiscrepancy({ holder, asset, amount, logged }: Discrepancy): Phrase {
  const lead = 'Events and balances disagree: '
  if (logged === 0n) {
    return [lead, 'no event of ', addressSpan(asset.token), ' reports the change for ', addressSpan(holder), '.']
  }
  const claim = [`the events report a ${logged < 0n ? 'loss' : 'gain'} of `, ...amountOf(asset, logged)]
  const verdict = amount === 0n ? ', but the balance stays the same.' : '. The change in the balance is shown instead.'
  return [lead, ...claim, ' for ', addressSpan(holder), verdict]
}

/** Says how far the figures can be trusted, and that nothing changes hands only where balances show it. */
function describeBasis({ extent, balances, awaitsBalances }: Trace, { holders, unread }: GainsAndLosses): Phrase[] {
  if (!balances) {
    const none = extent === 'calls' ? 'No payment or transfer event is seen.' : 'The receipt shows no transfer.'
    const lead = holders.length === 0 ? none : unread.length > 0 ? 'Token amounts come from events.' : ''
    return [[`${lead} Token balances ${awaitsBalances ? 'are being' : 'could not be'} checked.`.trim()]]
  }
  const notes = unread.map(
    (token): Phrase => [
      ...['The amounts of ', addressSpan(token)],
      ' come from events or calls: its balances could not be read.',
    ],
  )
  if (!balances.isComplete) return [...notes, ['Not every balance could be checked, so more may change hands.']]
  return holders.length === 0 ? [['No currency or token changes hands, apart from the fee.']] : notes
}

export interface BalanceChangesDescription {
  /** The section is left out for a trace that failed or has only an outcome, where it would mislead. */
  isShown: boolean
  /** Net gains, and losses as negative amounts. */
  holders: { holder: Address; changes: { asset: Asset; amount: bigint; phrase: Phrase }[] }[]
  approvals: (Approval & { phrase: Phrase })[]
  /** Where events and balances disagree. */
  discrepancies: Phrase[]
  /** How far the figures can be trusted. */
  basis: Phrase[]
}

/** The page describes a trace again whenever a name arrives, and these phrases depend on no name. */
const lastByTrace = new WeakMap<Trace, { wrappers: string; description: BalanceChangesDescription }>()

/** A trace's gains, losses and approvals. */
export function describeBalanceChanges(trace: Trace, wrappers: readonly Address[]): BalanceChangesDescription {
  const last = lastByTrace.get(trace)
  if (last?.wrappers === wrappers.join()) return last.description
  const gains = gainsAndLosses(trace, wrappers)
  const isShown = trace.extent !== 'outcome' && !trace.root.error
  const description = {
    isShown,
    holders: gains.holders.map(({ holder, changes }) => ({
      holder,
      changes: changes.map((change) => ({ ...change, phrase: describeChange(change) })),
    })),
    approvals: approvals(trace.root).map((approval) => ({ ...approval, phrase: describeApproval(approval) })),
    discrepancies: isShown ? gains.discrepancies.map(describeDiscrepancy) : [],
    basis: isShown ? describeBasis(trace, gains) : [],
  }
  lastByTrace.set(trace, { wrappers: wrappers.join(), description })
  return description
}
