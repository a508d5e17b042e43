import type { Address } from 'viem'
import type { Message } from '@/core/abi/typedData/message'
import type { Network } from '@/core/chain/network'
import { digest } from '@/core/evm/effects/digest'
import type { DecodeContext } from '@/core/explain/displayNames'
import type { SigningRequest } from '@/core/formats/requests/request'
import { requestOfCall, requestOfCalls } from '@/core/formats/requests/requestParts'
import type { ReviewOptions } from '@/core/review/facts/facts'
import { checkedSafeOf } from '@/core/review/review'
import { reviewRequest } from '@/core/review/reviewRequest'
import { type Warning, warningText } from '@/core/review/rules/warning'
import { activity, entryCalls, isUnsettled } from '@/store/activity'
import { savedReviewOptions } from '@/store/reviewOptions'
import { WalletError } from '../signers/walletError'
import type { RequestCheck, WalletRequest } from './request'

/** A slow or missing preview must not keep anyone from sending a single call. */
const PREVIEW_WAIT_MS = 8000

/** Typed data that is a user operation is judged by its calls, as it was on Check. */
async function messageToReview(message: Message): Promise<SigningRequest> {
  if (message.kind !== 'typedData' || message.typedData.message.type !== 'PackedUserOperation') return message
  const { userOperationOfTypedData } = await import('@/core/formats/requests/readUserOperation')
  return userOperationOfTypedData(message.typedData) ?? message
}

async function toReview(request: WalletRequest): Promise<SigningRequest> {
  switch (request.kind) {
    case 'call':
      return requestOfCall(request.call)
    case 'batch':
      return requestOfCalls(request.calls, true)
    case 'message':
      return messageToReview(request.message)
    case 'safe':
      return request.draft
  }
}

/** How a request is reviewed on its way to a wallet, where only the warnings are shown. */
export function sendingOptions(network: Network, signal: AbortSignal): ReviewOptions {
  const unsettled = [...activity.get().values()].filter(
    (entry) => entry.networkKey === network.key && isUnsettled(entry),
  )
  return {
    ...savedReviewOptions(network),
    unsettledCalls: unsettled.flatMap(entryCalls),
    balances: false,
    names: 'warnings',
    signal,
  }
}

/** Send goes on without a preview where the node has checked the call, and says so afterwards. */
const noPreviewIn = (warning: Warning): RequestCheck['noPreview'] =>
  warning.kind === 'unchecked' ? warning.data.noPreview : undefined

/** Reviews a request afresh. `account` is whoever would sign: for a Safe, its owner. */
export async function checkRequest(
  context: DecodeContext,
  request: WalletRequest,
  account: Address,
  signal: AbortSignal,
): Promise<RequestCheck> {
  const origin = request.kind === 'safe' ? request.origin : request
  const review = await reviewRequest(context, await toReview(request), {
    ...sendingOptions(context.network, signal),
    account,
    ...(request.kind === 'call' && { outputs: request.outputs, previewWaitMs: PREVIEW_WAIT_MS }),
    meantFor: origin?.kind === 'message' ? undefined : origin?.meantFor,
    // Signing a proposal that Activity holds already repeats nothing.
    ...(!origin && { unsettledCalls: [] }),
  })
  const { warnings, fee, previews, later } = review
  if (request.kind === 'safe') {
    const safe = checkedSafeOf(review)
    const cause = warnings.find(({ kind }) => ['hashMismatch', 'noSafe', 'chain', 'unchecked'].includes(kind))
    if (!safe)
      throw new WalletError(
        'refused',
        cause ? warningText(cause, context) : 'The Safe did not confirm this transaction’s hash.',
      )
    if (!safe.state.owners.includes(account))
      throw new WalletError('wrongAccount', `${account} is not an owner of this Safe.`)
    return { safe, warnings, later }
  }
  const trace = request.kind === 'call' ? previews[0]?.previewed.trace : undefined
  return {
    warnings: warnings.filter((warning) => !noPreviewIn(warning)),
    noPreview: warnings.map(noPreviewIn).find(Boolean),
    previewDigest: trace?.extent === 'calls' && !trace.root.error ? digest(trace) : undefined,
    later,
    fee,
  }
}
