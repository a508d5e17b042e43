import type { Address } from 'viem'
import type { Message } from '../../abi/typedData/message'
import type { DecodeContext } from '../../explain/displayNames'
import type { Phrase } from '../../explain/phrase'
import type { InnerCall } from '../envelopes/envelope'

/** What a message or a call says that it does. That is a claim: effects are what a run shows. */
export interface Intent {
  /** What kind of thing it is: "Permit". */
  title?: string
  /** A message has a whole sentence. A call has what follows its sender: "sends 1 ETH to Bob". */
  summary: Phrase
  /** The grants or terms that the summary introduces. */
  items?: readonly Phrase[]
  /** The account that has to sign it, if it says. */
  signer?: Address
}

/** Says one kind of message or call in words, and gives `undefined` for any other. intents.ts lists them. */
export type IntentReader = (subject: Message | InnerCall, context: DecodeContext) => Intent | undefined
