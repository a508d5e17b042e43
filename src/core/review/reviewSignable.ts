import type { Address, Hex } from 'viem'
import { addressesIn, leavesIn } from '../abi/typedData/field'
import { type Message, messageDigest } from '../abi/typedData/message'
import { hashTypedData } from '../abi/typedData/typedData'
import { fetchSafe } from '../chain/safe/safeState'
import { safeMessageTypedData } from '../chain/safe/safeTransaction'
import { type DecodeContext, fullAddressName } from '../explain/displayNames'
import type { SigningRequest } from '../formats/requests/request'
import { addressesInCall, lookAlikeWarnings } from './lookAlikes'
import { type Digest, type Review, type ReviewOptions, typedDataDigests } from './review'
import { reviewMessage } from './reviewMessage'
import { reviewSafe } from './reviewSafe'
import { reviewTransaction } from './reviewTransaction'
import { reviewTypedData } from './reviewTypedData'

function reviewKind(
  context: DecodeContext,
  signable: SigningRequest,
  options: ReviewOptions,
): Review | Promise<Review> {
  switch (signable.kind) {
    case 'message':
      return reviewMessage(signable.bytes)
    case 'typedData':
      return reviewTypedData(context, signable.typedData, options)
    case 'transaction':
      return reviewTransaction(context, signable, options)
    case 'safe':
      return reviewSafe(context, signable, options)
  }
}

function addressesOf({ fields, safe }: Review): Address[] {
  const inLeaves = fields.flatMap(leavesIn).flatMap(({ type, value }) => {
    if (type === 'string') return (String(value).match(/0x[\da-fA-F]{40}\b/g) ?? []) as Address[]
    return type === 'bytes' ? addressesInCall({ data: value as Hex }) : []
  })
  return [...fields.flatMap(addressesIn), ...inLeaves, ...(safe?.steps ?? []).flatMap(addressesInCall)]
}

/** When a Safe signs a message, its owners' wallets show the digests of a wrapper around it. */
async function safeMessageDigests({ network }: DecodeContext, message: Message, signer: Address): Promise<Digest[]> {
  const state = await fetchSafe(network.rpc, signer).catch(() => undefined)
  if (!state) return []
  const wrapper = safeMessageTypedData(network.chainId, signer, state.version, messageDigest(message))
  return typedDataDigests(hashTypedData(wrapper)).map(({ label, value }) => ({
    label: `${label}, for the Safe’s owners`,
    value,
  }))
}

/** Everything that can be said of something before it is signed. Nothing is signed or sent. */
export async function reviewSignable(
  context: DecodeContext,
  signable: SigningRequest,
  options: ReviewOptions = {},
): Promise<Review> {
  const { account, knownAddresses = [] } = options
  const review = await reviewKind(context, signable, options)
  const signer = review.signer ?? signable.account
  const own = [
    ...(account ? [account] : []),
    ...(review.safe ? [review.safe.state.address, ...review.safe.state.owners] : []),
  ]
  // A Safe's own address is a suspect too: anyone can deploy one that imitates the user's.
  const suspects = addressesOf(review).filter((address) => address.toLowerCase() !== account?.toLowerCase())
  const warnings = [
    ...review.warnings,
    ...(signable.warnings ?? []),
    ...lookAlikeWarnings(context, suspects, [...own, ...knownAddresses]).map((text) => ({ kind: 'lookAlike', text })),
  ]
  if (signer && account && signer !== account && signable.kind !== 'safe') {
    const text = `Another account: this is for ${fullAddressName(signer, context)} to sign, not ${fullAddressName(account, context)}.`
    warnings.push({ kind: 'account', text })
  }
  const safe = options.safe ?? signer
  const isMessage = signable.kind === 'message' || signable.kind === 'typedData'
  const wrapped = isMessage && safe && !review.otherChainId ? await safeMessageDigests(context, signable, safe) : []
  return { ...review, warnings, signer, digests: [...review.digests, ...wrapped] }
}
