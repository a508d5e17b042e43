import type { Address, Hex } from 'viem'
import type { Unit } from '../abi/units'
import type { Network } from '../chain/network'
import type { Approval } from '../evm/effects/approvals'
import { hazards } from '../evm/effects/hazards'
import { allFrames } from '../evm/frames'
import type { Asset, Frame, Trace } from '../evm/trace'
import { returnsBool } from '../explain/decodeFrame'
import type { VariableChange } from '../explain/describeStorage'
import { describeTrace, type TraceDescription } from '../explain/describeTrace'
import { type ExplainedCall, explainCalls } from '../explain/explainCalls'
import { type GatherOptions, gatherTraceFacts } from '../explain/gatherTraceFacts'
import { markFrames } from '../explain/markFrames'
import type { Phrase } from '../explain/phrase'
import { phrasePrinter } from '../explain/phrasePrinter'
import { INNER_FAILURE, type TraceStatus, traceStatus } from '../explain/transactionStatus'
import { judgeTrace } from '../review/judge'
import { type ExplainedWarning, explainWarning } from '../review/rules/warning'

export type ExplainOptions = GatherOptions

interface ExplainedStorageChange {
  address: Address
  slot: Hex
  /** The slot's whole word before the trace, and after it. */
  before: Hex
  after: Hex
  /** The variable that changes, where the layout is known. */
  variable?: VariableChange
  text: string
}

export interface Explanation {
  status: TraceStatus
  outcome: string
  /** Where a failure begins, the gas used, and what the trace cannot show. */
  notes: string[]
  /** Unless it is `calls`, changes and warnings may be missing. */
  extent: Trace['extent']
  /** Net gains, and losses as negative amounts, in base units. Fees are left out. */
  changes: { holder: Address; asset: Asset; amount: bigint; unit?: Unit; text: string }[]
  /** Set where not every balance could be read, so that more may change hands than is listed. */
  mayMissChanges?: true
  /** Where events and balances disagree, and which amounts come from events alone. */
  changeNotes: string[]
  approvals: (Omit<Approval, 'frame'> & { text: string })[]
  warnings: ExplainedWarning[]
  call: ExplainedCall
  /** One for each changed variable, or slot where no layout is known. Absent when the trace does not tell. */
  storage?: ExplainedStorageChange[]
}

/** Every phrase that may hold an amount. Gains and losses come first, since only so many tokens are asked. */
function phrasesOf(root: Frame, { outcome, balances, storage = [], call, event }: TraceDescription): Phrase[] {
  return [
    ...balances.holders.flatMap(({ changes }) => changes.map(({ phrase }) => phrase)),
    ...balances.approvals.map(({ phrase }) => phrase),
    ...balances.discrepancies,
    outcome.title,
    outcome.legend,
    ...allFrames(root).flatMap((frame) => [call(frame).phrase, ...frame.logs.map((log) => event(log, frame).phrase)]),
    ...storage.flatMap(({ changes, fields }) =>
      changes.flatMap(fields).flatMap(({ before, after }) => [before, after]),
    ),
  ]
}

/** What the page says of a trace, as plain data. It asks the node for code and for tokens' units, and services only with `lookups`. */
export async function explainTrace(network: Network, trace: Trace, options: ExplainOptions = {}): Promise<Explanation> {
  const { root, extent } = trace
  const { facts, tokenOf, notes } = await gatherTraceFacts(network, trace, options)
  const description = describeTrace(trace, facts)
  const warnings = judgeTrace(trace, facts)
  const phrases = [...warnings.map(({ phrase }) => phrase), ...phrasesOf(root, description)]
  const { print, unitOf, notes: unitNotes } = await phrasePrinter(phrases, facts, { tokenOf, signal: options.signal })

  const { outcome, precompileNote, balances, storage } = description
  const status = traceStatus(root)
  const innerFailure =
    status === 'innerFailure' &&
    `${INNER_FAILURE}: a Safe or an ERC-4337 bundle reports that the call inside it failed.`
  const unitOfAsset = (asset: Asset): Unit | undefined =>
    asset.kind === 'native' ? network.currency : asset.kind === 'erc20' ? unitOf(asset.token) : undefined
  const marks = markFrames(root, hazards(trace, returnsBool(root, facts.known)))
  return {
    status,
    outcome: print(outcome.title),
    notes: [innerFailure, print(outcome.legend), outcome.detail, precompileNote, ...unitNotes, ...notes].flatMap(
      (note) => note || [],
    ),
    extent,
    changes: balances.holders.flatMap(({ holder, changes }) =>
      changes.map(({ asset, amount, phrase }) => ({
        holder,
        asset,
        amount,
        unit: unitOfAsset(asset),
        text: print(phrase),
      })),
    ),
    ...(balances.isShown && !trace.balances?.isComplete && { mayMissChanges: true }),
    changeNotes: [...balances.discrepancies, ...balances.basis].map(print),
    approvals: balances.approvals.map(({ token, owner, spender, allowance, id, expiration, phrase }) => ({
      ...{ token, owner, spender, allowance, id, expiration },
      text: print(phrase),
    })),
    warnings: warnings.map((warning) => explainWarning(warning, print)),
    call: explainCalls(root, description, marks, print),
    storage: storage?.flatMap(({ address, changes, fields }) =>
      changes.flatMap((change) =>
        fields(change).map(({ place, before, after, variable }) => ({
          ...{ address, slot: change.slot, before: change.before, after: change.after, variable },
          text: print([...place, ': ', ...before, ' → ', ...after]),
        })),
      ),
    ),
  }
}
