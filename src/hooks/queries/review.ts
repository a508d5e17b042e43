import { queryOptions, skipToken } from '@tanstack/react-query'
import type { Address, Hash, Hex } from 'viem'
import type { BlockRef } from '@/core/chain/call'
import type { Network } from '@/core/chain/network'
import { recoverSigner, signatureParts } from '@/core/chain/signatures'
import type { PreviewOptions } from '@/core/evm/preview/previewCalls'
import type { DecodeContext } from '@/core/explain/displayNames'
import type { SigningRequest } from '@/core/formats/requests/request'
import type { ReviewOptions } from '@/core/review/facts/facts'
import { type Review, whyNoPreview } from '@/core/review/review'
import { reviewRequest } from '@/core/review/reviewRequest'
import { type Verification, verifySignature } from '@/core/review/verifySignature'
import type { Assumed } from '@/core/what-if/assuming'
import { etherscanKeySetting } from '@/store/inspections'
import { savedReviewOptions } from '@/store/reviewOptions'

const ONCE = { staleTime: Number.POSITIVE_INFINITY, structuralSharing: false, gcTime: 0 }

/** The review of a pasted text. */
export function reviewQuery(context: DecodeContext, text: string, request: SigningRequest, options: ReviewOptions) {
  const { network } = context
  const { account, safe, nonce, lookups } = options
  return queryOptions({
    queryKey: [network.key, 'review', text, account, safe, String(nonce), lookups],
    queryFn: ({ signal }) =>
      reviewRequest(context, request, {
        ...savedReviewOptions(network),
        ...options,
        etherscanKey: etherscanKeySetting.get(),
        signal,
      }),
    ...ONCE,
  })
}

interface Trial extends Pick<PreviewOptions, 'onContracts' | 'signal'> {
  block: BlockRef
  assumed?: Assumed
}

/** Reviews calls that are only being tried. It rejects when there is no preview, and leaves names to the view. */
export async function reviewTrial(
  context: DecodeContext,
  request: SigningRequest,
  { block, assumed, onContracts, signal }: Trial,
): Promise<Review> {
  const trial = { block, overrides: await assumed?.overridesAt(block), onContracts }
  const review = await reviewRequest(context, request, {
    ...savedReviewOptions(context.network),
    trial,
    names: 'none',
    signal,
  })
  if (review.previews.length === 0) throw new Error(whyNoPreview(review))
  return review
}

/** The queue's preview. Each `askedAt` runs it once. */
export function queuePreviewQuery(context: DecodeContext, request: SigningRequest, trial: Trial, askedAt?: number) {
  return queryOptions({
    queryKey: [context.network.key, 'queuePreview', askedAt],
    queryFn: askedAt === undefined ? skipToken : ({ signal }) => reviewTrial(context, request, { ...trial, signal }),
    ...ONCE,
  })
}

/** Whether `signer` signed a digest. Without a signer, whose key did. */
export function verificationQuery(network: Network, digest: Hash, signature: Hex = '0x', signer?: Address) {
  return queryOptions({
    queryKey: [network.key, 'verify', digest, signature, signer],
    queryFn: async (): Promise<Verification> =>
      signer
        ? verifySignature(network, digest, signature, signer)
        : { isValid: false, recovered: await recoverSigner(digest, signatureParts(signature)) },
    gcTime: 0,
  })
}
