import type { Address } from 'viem'
import { dryRun } from '@/core/chain/dryRun'
import type { DecodeContext } from '@/core/explain/displayNames'
import type { IndexedWarning } from '@/core/review/previewWarnings'
import { reviewSignable } from '@/core/review/reviewSignable'
import { knownAddresses, multiSendCandidates } from '@/store/knownAddresses'
import { WalletError } from '../signers/walletError'
import type { MessageRequest, RequestCheck, SafeRequest } from './request'

/** The review's names for what a dry run finds too. */
const SAME_AS: Partial<Record<IndexedWarning['kind'], string>> = {
  fails: 'fails',
  valueExceedsBalance: 'fails',
  noCode: 'noCode',
  returnsFalse: 'falseReturn',
}

/** What the Check screen would warn of, found afresh. A form's call also gets the dry run that it always gets. */
export async function checkSigning(
  context: DecodeContext,
  request: MessageRequest | SafeRequest,
  account: Address,
  signal: AbortSignal,
): Promise<RequestCheck> {
  const { network } = context
  const origin = request.kind === 'safe' ? request.origin : undefined
  const options = {
    account,
    knownAddresses: knownAddresses(),
    multiSends: multiSendCandidates(network.chainId),
    signal,
  }
  const [review, dry] = await Promise.all([
    reviewSignable(context, request.kind === 'safe' ? request.draft : request.message, options),
    origin?.kind === 'call' ? dryRun(network, origin.call, origin.outputs ?? [], { signal }) : undefined,
  ])
  const { safe } = review
  if (request.kind === 'safe') {
    if (!safe)
      throw new WalletError('refused', review.warnings[0]?.text ?? 'The Safe did not confirm this transaction’s hash.')
    if (!safe.state.owners.includes(account))
      throw new WalletError('wrongAccount', `${account} is not an owner of this Safe.`)
  }
  const plain = dry?.warnings.filter(({ kind }) => kind in SAME_AS) ?? []
  const rest = review.warnings.filter(({ kind }) => !plain.some((each) => SAME_AS[each.kind] === kind))
  return { safe, warnings: [...plain, ...rest.map(({ text }): IndexedWarning => ({ kind: 'other', text }))] }
}
