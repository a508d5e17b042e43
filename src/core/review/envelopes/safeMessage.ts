import { type Address, type Hash, hashMessage } from 'viem'
import { decodeUtf8 } from '../../abi/codec/decode'
import { type Message, messageDigest } from '../../abi/typedData/message'
import { readPermit } from '../../abi/typedData/permits'
import { hashTypedData } from '../../abi/typedData/typedData'
import { ASSUMED_VERSION, safeMessageTypedData } from '../../chain/safe/safeTransaction'
import { typedDataDigests } from './digests'
import type { EnvelopeModule } from './envelope'
import { type FoundSafe, findSafe } from './safe/findSafe'

export interface SafeMessageDetails extends FoundSafe {
  safe: Address
  /** The message's bytes are no text, so Safe's app signs their hex digits as text. */
  isSignedAsHex: boolean
}

const isBinary = (message: Message): boolean =>
  message.kind === 'message' && typeof decodeUtf8(message.bytes) !== 'string'

const digestInSafeApp = (message: Message): Hash =>
  message.kind === 'message' && isBinary(message) ? hashMessage(message.bytes) : messageDigest(message)

/** When a Safe signs a message, its owners' wallets show the digests of a wrapper around it. */
export const safeMessage: EnvelopeModule<SafeMessageDetails> = {
  async open(request, context) {
    if (request.kind !== 'message' && request.kind !== 'typedData') return undefined
    const named = request.safe ?? context.safe
    const owner = request.kind === 'typedData' ? readPermit(request.typedData)?.owner : undefined
    const safe = named ?? owner ?? request.account
    if (!safe) return undefined
    const found = await findSafe(safe, context)
    // Most signers are no Safe, so only one that was named as a Safe is wrapped unconfirmed.
    if (!found.state && !named) return undefined
    const version = found.state?.version ?? ASSUMED_VERSION
    const wrapper = safeMessageTypedData(context.chainId, safe, version, digestInSafeApp(request))
    const digests = typedDataDigests(hashTypedData(wrapper))
    return {
      calls: [],
      digests: digests.map(({ label, value }) => ({ label: `${label}, for the Safe’s owners`, value })),
      details: { ...found, safe, isSignedAsHex: isBinary(request) },
    }
  },
}
