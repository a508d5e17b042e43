import type { Message } from '../../abi/typedData/message'
import type { DecodeContext } from '../../explain/displayNames'
import type { InnerCall } from '../envelopes/envelope'
import { decodedCall } from './decodedCall'
import type { Intent, IntentReader } from './intent'
import { permit } from './permit'
import { plainMessage } from './plainMessage'
import { safeMessageHash } from './safeMessageHash'
import { signIn } from './signIn'

/** Every intent. The first that knows a message or a call says it. */
const intentReaders: readonly IntentReader[] = [permit, signIn, safeMessageHash]

/** The intent that Callboard knows for a message or a call, if any. */
export function knownIntent(subject: Message | InnerCall, context: DecodeContext): Intent | undefined {
  for (const read of intentReaders) {
    const intent = read(subject, context)
    if (intent) return intent
  }
  return undefined
}

export function intentOf(subject: Message | InnerCall, context: DecodeContext): Intent {
  return (
    knownIntent(subject, context) ?? (subject.kind === 'call' ? decodedCall(subject, context) : plainMessage(subject))
  )
}
