import type { Address, Hash, Hex } from 'viem'
import type { CallFailure } from '../../chain/readCall'
import type { Collision, Harm } from '../../contract/upgrade/harms'
import type { Control } from '../../evm/effects/controlChanges'
import type { Hazard } from '../../evm/effects/hazards'
import type { DecodeContext } from '../../explain/displayNames'
import { type Phrase, phraseText } from '../../explain/phrase'
import type { Likeness } from '../../formats/requests/findings'
import type { SwapWarningData } from '../envelopes/swap/swapFinding'

type None = Record<string, never>

/** Why a request would not do what it says. */
export type Failure =
  /** `to` is the contract whose error it is. */
  | { reason: 'revert'; failure: CallFailure; to?: Address }
  /** A Safe or an EntryPoint would succeed, and report that the call inside it failed. */
  | { reason: 'innerCall' }
  | { reason: 'value'; value: bigint; balance?: bigint }
  /** No node would take the transaction. */
  | { reason: 'unminable'; term: 'nonce' | 'gas' | 'fee' | 'to'; given?: bigint; limit?: bigint }

/** Every kind of warning, with its data. The names are public: the command's JSON gives them. */
export interface WarningData extends SwapWarningData {
  account: { expected: readonly Address[]; actual: Address }
  /** What a proposal would do could not be found out. */
  actionsUnknown: None
  alreadySent: None
  authorization: { chainId: bigint; delegate: Address; authority?: Address; isSkipped: boolean }
  blindHash: { hash?: Hex; safe?: Address }
  chain: { chainId: number }
  controlChange: { address: Address; control: Control; to?: Address }
  createsNoCode: None
  /** In seconds. `before` is absent where it could not be read. */
  delayChange: { address: Address; before?: bigint; after: bigint }
  delegatecall: { target: Address }
  domain: { contract?: Address; site?: string }
  doubt: None
  emptyImplementation: { address: Address; implementation: Address }
  expired: { deadline: bigint }
  fails: Failure
  /** Calls that execute later would fail on today's state. `action` counts from 0. */
  failsLater: { action?: number; output: Hex }
  falseReturn: { address: Address }
  feeExceedsBalance: { account?: Address; balance: bigint; needed: bigint }
  feeLimitTooLow: { limit: bigint; leastLimit: bigint }
  hashMismatch: { expected: Hash; actual: Hash }
  hiddenText: None
  highFee: { fee: bigint; usualFee: bigint }
  layoutCollision: { address: Address; collisions: readonly Collision[] }
  lookAlike: { address: Address; original: Address }
  lostTokens: { token: Address; recipient: Address }
  more: { count: number }
  /** `isTarget` is true where the request itself calls the address, and not some contract on the way. */
  noCode: { address: Address; isTarget: boolean }
  noDeadline: None
  noEstimate: None
  nonce: { nonce: bigint; expected?: bigint }
  noSafe: { safe: Address }
  notUpgradeable: { address: Address; implementation: Address; cause: 'noFunction' | 'refused' }
  /** A script's later calls use an address at which it would deploy nothing. */
  notDeployed: { address: Address }
  notYetValid: { from: bigint }
  /** `harm` is what a stranger's call of the function was seen to do after an upgrade. */
  openFunction: { address: Address; selector: Hex; harm: Harm; isAdded: boolean; token?: Address }
  reentry: { address: Address; caller: Address }
  refund: { gasPrice: bigint; gasToken: Address; refundReceiver: Address }
  roleChange: {
    address: Address
    change: 'grant' | 'offer' | 'revocation' | 'set' | 'admin'
    role: string
    account?: Address
  }
  safeChange: { safe: Address; setting?: string; slot?: Hex; before?: Hex; after?: Hex }
  selfDestruct: { address: Address; heir: Address }
  signature: { count: number }
  spenderWithoutCode: { spender: Address }
  /** Each getter with the slot that it read before an upgrade, and the one that it reads after. */
  storageShift: { address: Address; getters: readonly { selector: Hex; from: Hex; to: Hex }[] }
  swallowedFailure: { address: Address; caller: Address; output: Hex }
  /** `noPreview` is set where only the preview is missing, and the node's plain check of the call stands in for it. */
  unchecked: { subject: string; noPreview?: 'unsupported' | 'slow' | 'failed' }
  unknownType: { type: string }
  unlimitedApproval: { token: Address; spender: Address; owner?: Address; amount?: bigint; expiration?: bigint }
  unusedOption: { option: 'safe' | 'nonce' }
  value: { value: bigint }
  // What is wrong with a pasted text itself.
  checksum: { paths: readonly string[] }
  file: { cause: 'noChecksum' | 'other' }
  leftOut: None
  misread: { likeness: Likeness }
  retyped: None
  roundable: { paths: readonly string[] }
  unknownFields: { paths: readonly string[] }
  unsignedFields: { paths: readonly string[] }
  /** For a quantity, `shown` is this review's reading of the field at `path`, and `other` is MetaMask's. */
  walletsDiffer: {
    cause: 'hexOrText' | 'decimalOrHex' | 'inputOnly' | 'noDomainType' | 'structNames'
    path?: string
    shown?: bigint
    other?: bigint
  }
}

export type WarningKind = keyof WarningData

/** A `danger` can cost what is at stake, or means that the request cannot work. A `caution` deserves a second look. */
export type Severity = 'danger' | 'caution'

export type Warning<Kind extends WarningKind = WarningKind> = {
  [Each in Kind]: {
    kind: Each
    severity: Severity
    phrase: Phrase
    data: WarningData[Each]
    /** The position of the call that it is about, in a batch. */
    index?: number
    /** Set where it is about calls that execute later: their position in the review's `later`. */
    later?: number
    /** The warnings that one of the kind `more` stands for. */
    rest?: readonly Warning[]
    /** What in a trace it is about. */
    hazard?: Hazard
  }
}[Kind]

/** A warning as plain data, for the command's JSON and the library. */
export type ExplainedWarning = {
  [Kind in WarningKind]: Pick<Warning<Kind>, 'kind' | 'severity' | 'data' | 'index' | 'later'> & {
    text: string
    rest?: ExplainedWarning[]
  }
}[WarningKind]

export function explainWarning(warning: Warning, print: (phrase: Phrase) => string): ExplainedWarning {
  const { kind, severity, phrase, data, index, later, rest } = warning
  return {
    kind,
    severity,
    text: print(phrase),
    data,
    ...(index !== undefined && { index }),
    ...(later !== undefined && { later }),
    ...(rest && { rest: rest.map((each) => explainWarning(each, print)) }),
  } as ExplainedWarning
}

const warningOf =
  (severity: Severity) =>
  <Kind extends WarningKind>(kind: Kind, data: WarningData[Kind], ...phrase: Phrase): Warning =>
    ({ kind, severity, phrase, data }) as Warning

export const danger = warningOf('danger')
export const caution = warningOf('caution')

/** A check that could not be made must never pass for one that found nothing. */
export const unchecked = (subject: string, what: string, cause: string): Warning =>
  caution('unchecked', { subject }, `Not checked: ${what}. ${cause}`.trim())

/** A warning's words for an error's message, where tokens' units are not at hand. */
export const warningText = ({ phrase }: Warning, context: DecodeContext): string =>
  phraseText(phrase, { ...context, unitOf: () => undefined })

/** Whether a trace's outcome, or the note on where it comes from, says the same. */
export function repeatsOutcome(warning: Warning | ExplainedWarning): boolean {
  if (warning.later !== undefined) return false
  if (warning.kind === 'unchecked') return warning.data.subject === 'preview'
  return warning.kind === 'doubt' || (warning.kind === 'fails' && ['revert', 'value'].includes(warning.data.reason))
}

/** Whether sending in spite of a warning can make sense. */
export function canOverride(warning: Warning, isFunctionCall: boolean): boolean {
  if (warning.later !== undefined) return true
  if (warning.kind === 'fails') return warning.data.reason !== 'value'
  // A function call to an address without code "succeeds", does nothing, and loses any value sent with it.
  return !(warning.kind === 'noCode' && warning.data.isTarget && isFunctionCall)
}
