import type { Hex } from 'viem'
import { messageDigest } from '@/core/abi/typedData/message'
import { joinSignature, signatureParts } from '@/core/chain/signatures'
import { errorMessage } from '@/core/lib/errorMessage'
import { verifySignature } from '@/core/review/verifySignature'
import { WalletError } from '../signers/walletError'
import type { MessageRequest, Submission } from './request'

/** Resolves to the signature, once it is proven to be the account's and of this very message. Nothing is stored. */
export async function submitMessage({
  network,
  signer,
  request,
  beforeAsking,
}: Submission<MessageRequest>): Promise<Hex> {
  const digest = messageDigest(request.message)
  await beforeAsking?.(digest)
  const signature = (await signer.sign?.(request.message)) ?? '0x'
  const found = await verifySignature(network, digest, signature, signer.account).catch((cause: unknown) => {
    throw new WalletError(
      'uncertain',
      `The wallet signed, but its signature could not be verified. ${errorMessage(cause)} Keep it, and try “Verify a signature” later: ${signature}`,
      { cause },
    )
  })
  if (!found.isValid) {
    throw new WalletError(
      'uncertain',
      'The wallet’s answer is not this account’s signature of what is shown, so it was discarded.',
    )
  }
  const parts = found.by === 'key' && signatureParts(signature)
  return parts ? joinSignature(parts) : signature
}
