import type { Address } from 'viem'
import type { Frame } from '../../../evm/trace'
import type { DecodeContext } from '../../../explain/displayNames'
import type { Phrase } from '../../../explain/phrase'

/** The kinds of warning about a router's steps, with their data. The zero address stands for the currency. */
export interface SwapWarningData {
  leftInRouter: { router: Address; token?: Address }
  /** `amount` is the limit, where there is one and it is far too loose. */
  swapLimit: { token?: Address; limit: 'minimum' | 'maximum'; amount?: bigint }
  swapRecipient: { token?: Address; recipient: Address }
  unknownRouter: { router: Address }
}

type Data = SwapWarningData & { unchecked: { subject: string } }

export type SwapWarning = {
  [Kind in keyof Data]: { kind: Kind; severity: 'danger' | 'caution'; phrase: Phrase; data: Data[Kind] }
}[keyof Data]

/** What is wrong with a router's steps. `run` is the root of the run that makes the call, if there is one. */
export type JudgeSwap = (context: DecodeContext, run: Frame | undefined) => { warnings: SwapWarning[]; notes: string[] }

const warningOf =
  (severity: SwapWarning['severity']) =>
  <Kind extends keyof Data>(kind: Kind, data: Data[Kind], ...phrase: Phrase): SwapWarning =>
    ({ kind, severity, phrase, data }) as SwapWarning

export const danger = warningOf('danger')
export const caution = warningOf('caution')
