import type { Address } from 'viem'
import type { Unit } from '../abi/units'
import { reportsInnerFailure } from '../chain/accounts/events'
import { fetchToken, type TokenFacts, tokenUnit } from '../chain/inspect/token'
import type { Network } from '../chain/network'
import { type Approval, approvals } from '../evm/analysis/approvals'
import { balanceChanges } from '../evm/analysis/balanceChanges'
import { type Asset, possibleWrappers } from '../evm/analysis/transfers'
import { type Warning, warnings } from '../evm/analysis/warnings'
import { lastingLogs } from '../evm/frames'
import type { Trace } from '../evm/trace'
import { abisOf, type DescribedContract } from './trace/abisOf'
import { returnsBool } from './trace/decodeFrame'
import { describeApproval, describeChange } from './trace/describeChanges'
import { describeForeignPrecompile, describeOutcome } from './trace/describeOutcome'
import { describeWarning } from './trace/describeWarnings'
import { type ExplainedCall, explainCalls } from './trace/explainCalls'
import { phraseText, type TextContext } from './trace/phrase'

export interface ExplainOptions {
  /** Their ABIs decode the trace, before the well-known ones. */
  contracts?: readonly DescribedContract[]
  /** It has happened, so it is told in the past tense. */
  mined?: boolean
  signal?: AbortSignal
}

export interface Explanation {
  /** `innerFailure`: the transaction succeeds, but a Safe or an ERC-4337 bundle reports that its call failed. */
  status: 'success' | 'reverted' | 'innerFailure'
  outcome: string
  /** Where a failure begins, the gas used, and what the trace cannot show. */
  notes: string[]
  /** Unless it is `calls`, changes and warnings may be missing. */
  extent: Trace['extent']
  /** Net gains, and losses as negative amounts, in base units. Fees are left out. */
  changes: { holder: Address; asset: Asset; amount: bigint; unit?: Unit; text: string }[]
  approvals: (Omit<Approval, 'frame'> & { text: string })[]
  warnings: { kind: Warning['kind']; text: string }[]
  call: ExplainedCall
}

/** Each costs a request. Amounts of further tokens stay in base units. */
const MAX_TOKENS = 50

function explain(trace: Trace, mined: boolean, wrappers: readonly Address[], context: TextContext): Explanation {
  const { root, extent } = trace
  const { title, detail } = describeOutcome(trace, mined, context)
  const found = warnings(trace, returnsBool(root, context.known))
  const kindByText = new Map(found.map((warning) => [describeWarning(warning, context), warning.kind]))
  const hasInnerFailure = reportsInnerFailure(lastingLogs(root))
  const innerFailure =
    hasInnerFailure && 'Inner call failed: a Safe or an ERC-4337 bundle reports that the call inside it failed.'
  return {
    status: root.error ? 'reverted' : hasInnerFailure ? 'innerFailure' : 'success',
    outcome: phraseText(title, context),
    notes: [innerFailure, detail, describeForeignPrecompile(trace, context)].flatMap((note) => note || []),
    extent,
    changes: balanceChanges(root, wrappers).flatMap(({ holder, changes }) =>
      changes.map((change) => {
        const { asset } = change
        const unit =
          asset.kind === 'native'
            ? context.network.currency
            : asset.kind === 'erc20'
              ? context.unitOf(asset.token)
              : undefined
        return { holder, ...change, unit, text: phraseText(describeChange(change), context) }
      }),
    ),
    approvals: approvals(root).map((approval) => {
      const { token, owner, spender, allowance } = approval
      return { token, owner, spender, allowance, text: phraseText(describeApproval(approval), context) }
    }),
    warnings: [...kindByText].map(([text, kind]) => ({ kind, text })),
    call: explainCalls(trace, found, context),
  }
}

/** What the page says of a trace, as plain data. It asks the node only for tokens' symbols and decimals. */
export async function explainTrace(
  network: Network,
  trace: Trace,
  { contracts = [], mined = false, signal }: ExplainOptions = {},
): Promise<Explanation> {
  const labelOf = (address: Address): string | undefined => contracts.find((each) => each.address === address)?.name
  const context = { network, known: abisOf(contracts), labelOf }

  // A first pass, whose words are thrown away, finds the tokens that the words need.
  const candidates = possibleWrappers(trace.root)
  const wanted = new Set(candidates)
  explain(trace, mined, candidates, { ...context, unitOf: (token) => void wanted.add(token) })
  const tokens = new Map<Address, TokenFacts>()
  await Promise.all(
    [...wanted]
      .slice(0, MAX_TOKENS)
      .map(async (token) => tokens.set(token, await fetchToken(network, token, { signal }))),
  )

  const wrappers = candidates.filter((token) => tokens.get(token)?.decimals !== undefined)
  return explain(trace, mined, wrappers, { ...context, unitOf: (token) => tokenUnit(tokens.get(token)) })
}
