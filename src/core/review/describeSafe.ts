import { type Address, zeroAddress } from 'viem'
import type { SafeStep } from '../chain/safe/libraries'
import type { SafeTransaction } from '../chain/safe/safeTransaction'
import { isRejection } from '../chain/safe/safeTransaction'
import { type DecodeContext, fullAddressName } from '../explain/displayNames'
import { addressSpan } from '../explain/phrase'
import type { SigningWarning } from '../formats/requests/request'
import { visibleText } from '../lib/visibleText'
import { counted } from '../lib/words'
import { describeStep, hashApprovalWarnings } from './describeStep'
import type { Review } from './review'

const MAX_NAMED = 8

export function describeSafe(
  transaction: SafeTransaction,
  steps: readonly SafeStep[],
  context: DecodeContext,
): Pick<Review, 'summary' | 'items'> {
  const { safe, nonce } = transaction
  const subject = ['The Safe ', addressSpan(safe, true)]
  const [only] = steps.length === 1 ? steps : []
  if (!only) {
    const items = steps.map((step) => ['It ', ...describeStep(step, context), '.'])
    return { summary: [...subject, ` makes ${counted(steps.length, 'call')} as one, with nonce ${nonce}.`], items }
  }
  const action = isRejection(transaction)
    ? [`does nothing but use up nonce ${nonce}, which cancels any other transaction with it`]
    : [...describeStep(only, context), `, with nonce ${nonce}`]
  return { summary: [...subject, ' ', ...action, '.'], items: [] }
}

/** What the fields show, with or without a chain. */
export function fieldWarnings(
  transaction: SafeTransaction,
  steps: readonly SafeStep[],
  context: DecodeContext,
): SigningWarning[] {
  const name = (address: Address): string => fullAddressName(address, context)
  const unknown = new Set(steps.filter(({ isDelegateCall, library }) => isDelegateCall && !library).map(({ to }) => to))
  const warnings = [...unknown].slice(0, MAX_NAMED).map((target) => ({
    kind: 'delegatecall',
    text: `Delegatecall: the Safe would run the code of ${name(target)} as its own, and that is not known as one of Safe’s libraries. Whatever the function is called, it can take everything and replace the owners.`,
  }))
  const { gasPrice, gasToken, refundReceiver } = transaction
  if (gasPrice > 0n || gasToken !== zeroAddress || refundReceiver !== zeroAddress) {
    const currency = gasToken === zeroAddress ? visibleText(context.network.currency.symbol) : name(gasToken)
    const receiver = refundReceiver === zeroAddress ? 'whoever executes it' : name(refundReceiver)
    warnings.push({
      kind: 'refund',
      text: `Gas refund: the Safe would pay ${receiver} in ${currency}, at a gas price of ${gasPrice}. A refund can empty a Safe, and the preview may not show its real size.`,
    })
  }
  return [...warnings, ...hashApprovalWarnings(steps, context)]
}

/** Without a trace to read the storage from, a call to the Safe itself is the only sign that its settings change. */
export function unseenChangeWarnings({ safe }: SafeTransaction, steps: readonly SafeStep[]): SigningWarning[] {
  const changesSelf = steps.some(({ to, data, library }) => library || (to === safe && data !== '0x'))
  const text =
    'Changes the Safe: this calls the Safe’s own functions, which set its owners, threshold, modules and guard.'
  return changesSelf ? [{ kind: 'safeChange', text }] : []
}
