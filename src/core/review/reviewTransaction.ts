import { type Address, concat, size, zeroAddress } from 'viem'
import { struct } from '../abi/typedData/field'
import { DELEGATION_PREFIX } from '../chain/bytecode'
import type { Overrides } from '../evm/state/overrides'
import { NO_SENDER } from '../explain/describeProvenance'
import { type DecodeContext, fullAddressName } from '../explain/displayNames'
import { addressSpan, type Phrase } from '../explain/phrase'
import type { SigningWarning, WalletTransaction } from '../formats/requests/request'
import { counted } from '../lib/words'
import { describeStep, hashApprovalWarnings, withAbisOf } from './describeStep'
import { calldataDigests, type Digest, otherChainWarning, type Review, type ReviewOptions } from './review'
import { reviewPreview } from './reviewPreview'

export function delegationWarnings({ authorizations }: WalletTransaction, context: DecodeContext): SigningWarning[] {
  return authorizations.map(({ chainId, delegate, authority }) => {
    const account = authority ? fullAddressName(authority, context) : 'the account that signs it'
    const where = chainId === 0n ? 'on every chain' : `on chain ${chainId}`
    const effect =
      delegate === zeroAddress
        ? `removes the code that ${account} delegates to, ${where}`
        : `gives the code of ${fullAddressName(delegate, context)} full and lasting control of ${account}, ${where}`
    return {
      kind: 'authorization',
      text: `EIP-7702 authorisation: this ${effect}. It takes effect even if the call fails.`,
    }
  })
}

/** An authorisation leads the summary: it outlasts the call, which is often there only to carry it. */
function withAuthorisations({ authorizations, to, data, value }: WalletTransaction, action: Phrase): Phrase {
  if (authorizations.length === 0) return action
  const call =
    to && data === '0x' && value === 0n ? ['with an empty call to ', addressSpan(to, true)] : ['and ', ...action]
  return [`submits ${counted(authorizations.length, 'EIP-7702 authorisation')} to change an account’s code, `, ...call]
}

function delegated({ authorizations }: WalletTransaction, chainId: number, from: Address | undefined): Overrides {
  const entries = authorizations
    .filter((each) => each.chainId === 0n || each.chainId === BigInt(chainId))
    .flatMap(({ delegate, authority = from }) =>
      authority ? [[authority, { code: delegate === zeroAddress ? '0x' : concat([DELEGATION_PREFIX, delegate]) }]] : [],
    )
  return { accounts: Object.fromEntries(entries) }
}

export function transactionHashes({ signingHash, hash }: WalletTransaction): Digest[] {
  return [
    ...(signingHash ? [{ label: 'Signing hash', value: signingHash }] : []),
    ...(hash ? [{ label: 'Transaction hash', value: hash }] : []),
  ]
}

export async function reviewTransaction(
  context: DecodeContext,
  transaction: WalletTransaction,
  options: ReviewOptions,
): Promise<Review> {
  const { account, signal } = options
  const { network } = context
  const { chainId = network.chainId, from = account, to, data, value } = transaction
  const isElsewhere = chainId !== network.chainId
  const naming = to && !isElsewhere ? withAbisOf([{ to, data, value }], context, options) : context
  const { preview, warnings } = isElsewhere
    ? { preview: undefined, warnings: [otherChainWarning(chainId, network)] }
    : await reviewPreview(
        context,
        { chainId, from, to, data, value },
        { overrides: delegated(transaction, chainId, from), signal },
      )
  const paying = value > 0n ? [', sending it ', { kind: 'native', amount: value } as const] : []
  const action = to
    ? describeStep({ to, data, value }, await naming)
    : [`deploys a contract from ${counted(size(data), 'byte')} of code`, ...paying]
  return {
    title: transaction.hash ? 'Signed transaction' : 'Transaction',
    summary: [from ? addressSpan(from, true) : 'The sender', ' ', ...withAuthorisations(transaction, action), '.'],
    items: [],
    warnings: [
      ...delegationWarnings(transaction, context),
      ...hashApprovalWarnings(to ? [{ to, data, value }] : [], context),
      ...warnings,
    ],
    notes: [
      ...(transaction.hash ? ['It is signed already: anyone who has these bytes can broadcast it.'] : []),
      ...(preview && !from ? [NO_SENDER] : []),
    ],
    preview,
    fields: [struct('Transaction', transaction.fields)],
    digests: [...calldataDigests(data), ...transactionHashes(transaction)],
    otherChainId: isElsewhere ? chainId : undefined,
  }
}
