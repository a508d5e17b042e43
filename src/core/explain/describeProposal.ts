import { nameCall } from '../abi/codec/nameCall'
import type { Execution } from '../chain/safe/findExecution'
import { isCallOnly } from '../chain/safe/libraries'
import { decodeExecution, isRejection, type SafeTransaction } from '../chain/safe/safeTransaction'
import { type AccountCall, decodeMultiSend } from '../chain/smart-accounts/accountCalls'
import { counted } from '../lib/words'
import { describeValues } from './describeValues'
import type { DecodeContext } from './displayNames'
import { addressSpan, type Phrase, styled } from './phrase'

function callWords({ to, value, data, isDelegateCall }: AccountCall, { known }: DecodeContext): Phrase {
  const [target, amount] = [addressSpan(to), { kind: 'native', amount: value } as const]
  if (isDelegateCall) return ['run the code of ', target, ' as its own']
  if (data === '0x') return ['send ', amount, ' to ', target]
  const call = nameCall(known.forAddress(to), data)
  const inputs =
    call && describeValues(call.fn.inputs, call.values, { known, entry: { name: call.fn.name, address: to } })
  const what = inputs ? [styled('name', call.fn.name), '(', ...inputs, ')'] : [data.slice(0, 10)]
  const guess: Phrase = call?.fn.isGuessed ? [{ kind: 'guess' }] : []
  return ['call ', styled('data', ...what), ...guess, ' on ', target, ...(value > 0n ? [' with ', amount] : [])]
}

/** A proposal's title, from its bytes alone, so that rivals can be told apart and no link can name one falsely. */
export function describeProposal(transaction: SafeTransaction, context: DecodeContext): Phrase {
  const { to, value, data, operation, gasPrice, nonce } = transaction
  if (isRejection(transaction)) return [`Cancel everything else with nonce ${nonce}`]
  const batch = operation === 1 && isCallOnly(to) ? decodeMultiSend(data) : undefined
  const [first = { to, value, data, isDelegateCall: operation === 1 }, ...others] = batch ?? []
  const [verb, ...rest] = callWords(first, context)
  return [
    String(verb).replace(/^./, (letter) => letter.toUpperCase()),
    ...rest,
    others.length > 0 ? `, then make ${counted(others.length, 'more call')}` : '',
    gasPrice > 0n ? ', and pay a gas refund' : '',
  ]
}

/** What became of a proposal whose nonce has been used. Without `execution`, nothing is proven. */
export function describeExecution(transaction: SafeTransaction, execution: Execution | undefined): string {
  const { nonce } = transaction
  if (!execution)
    return `Nonce ${nonce} has been used, and this RPC does not show whether by this transaction or another.`
  const { outcome, mined } = execution
  const block = BigInt(mined.receipt.blockNumber)
  if (outcome === 'confirmed') return `This transaction was executed in block ${block}.`
  if (outcome === 'reverted')
    return `This transaction ran in block ${block}. Its call failed, and nonce ${nonce} was used up.`
  const taker = decodeExecution(mined.tx.input)
  const cause = taker && isRejection({ ...transaction, ...taker }) ? 'was cancelled' : 'lost its nonce to another'
  return `This transaction ${cause} in block ${block}, so it did not run and never will.`
}
