import { inUnits } from '../../abi/codec/formatValue'
import { delegateIn } from '../../chain/bytecode'
import { gasWord, type Network } from '../../chain/network'
import { callFailure } from '../../chain/readCall'
import { RpcError } from '../../chain/rpc/rpcError'
import { nativeSpan } from '../../explain/phrase'
import { effectivePrice, maxFee } from '../envelopes/senderState'
import { type Facts, runAt } from '../facts/facts'
import type { Finding, Rule } from './rule'
import { caution, danger, type Warning } from './warning'

/** A fee is remarkable at this many times the node's price, if the excess is worth at least 0.005 of the currency. */
const USUAL_TIMES = 10n
const SMALL_PARTS = 200n

/** How grave a fee is, if it is remarkable at all. */
export function levelOfFee(fee: bigint, usualFee: bigint, { currency }: Network): typeof danger | undefined {
  const coin = 10n ** BigInt(currency.decimals)
  if (fee <= usualFee * USUAL_TIMES || (fee - usualFee) * SMALL_PARTS < coin) return undefined
  return (fee - usualFee) * 10n >= coin ? danger : caution
}

function ofOwnPrice(facts: Facts, network: Network): Finding[] {
  const { transaction, sender, dryRun } = facts
  if (!transaction || !sender) return []
  const most = maxFee(transaction)
  const notes = most === undefined ? [] : [{ note: `Its fee can be at most ${inUnits(most, network.currency)}.` }]
  const estimate = dryRun?.fee instanceof RpcError ? undefined : dryRun?.fee.gas
  // A call that fails on the chain can use all the gas that it is given.
  const gas = transaction.gas ?? estimate ?? runAt(facts, {})?.previewed.trace.root.gasUsed ?? 21_000n
  const [fee, usualFee] = [gas * (effectivePrice(transaction, sender.baseFee) ?? 0n), gas * sender.usualPrice]
  const level = levelOfFee(fee, usualFee, network)
  if (!level) return notes
  const phrase = [
    'High fee: at its own gas price this costs up to ',
    nativeSpan(fee),
    ', where ',
    nativeSpan(usualFee),
    ' would do.',
  ]
  return [level('highFee', { fee, usualFee }, ...phrase), ...notes]
}

function ofEstimate({ dryRun, transaction }: Facts, network: Network): Warning[] {
  if (!dryRun || !transaction) return []
  const { code, senderCode, balance, outcome, fee } = dryRun
  const { value } = transaction
  if (outcome instanceof RpcError || outcome.status !== 'returned') return []
  if (fee instanceof RpcError) {
    if (code === '0x' || callFailure(fee) || transaction.gas !== undefined) return []
    return [
      caution('noEstimate', {}, `The call works, but its ${gasWord(network)} could not be estimated. ${fee.message}`),
    ]
  }
  const warnings: Warning[] = []
  // A contract cannot send a transaction: whoever executes for a Safe, or bundles for a smart account, pays the fee.
  const paysOwnFee = senderCode instanceof RpcError || senderCode === '0x' || delegateIn(senderCode)
  const needed = value + fee.cost
  if (
    typeof balance === 'bigint' &&
    paysOwnFee &&
    maxFee(transaction) === undefined &&
    value <= balance &&
    needed > balance
  ) {
    const phrase = [
      'The account holds ',
      nativeSpan(balance),
      ', and needs about ',
      nativeSpan(needed),
      ' with the fee.',
    ]
    warnings.push(caution('feeExceedsBalance', { balance, needed }, ...phrase))
  }
  const [limit, { leastLimit = 0n }] = [network.feeLimit?.(fee), fee]
  if (limit !== undefined && limit < leastLimit) {
    const phrase = ['The fee limit is ', nativeSpan(limit), ', and this call needs about ', nativeSpan(leastLimit)]
    const harm = '. It would fail, and its fee would be lost. The limit is set under Networks.'
    warnings.push(danger('feeLimitTooLow', { limit, leastLimit }, ...phrase, harm))
  }
  return warnings
}

/** A fee that is far too high, or that the sender cannot pay. */
export const fees: Rule = {
  judge: (facts, { network }) => [...ofOwnPrice(facts, network), ...ofEstimate(facts, network)],
}
