import { type Address, type Hex, keccak256 } from 'viem'
import type { Unit } from '../abi/units'
import { fetchToken, type TokenFacts, tokenUnit } from '../chain/inspect/token'
import type { Network } from '../chain/network'
import type { AbiSources } from '../contract/findAbi'
import { findNames } from '../contract/names/findNames'
import { foundName, knownWith, NAMES_MISSING } from '../contract/names/names'
import { traceTargets } from '../contract/names/nameTargets'
import { type Approval, approvals } from '../evm/effects/approvals'
import { gainsAndLosses } from '../evm/effects/gainsAndLosses'
import { hazards } from '../evm/effects/hazards'
import { possibleWrappers } from '../evm/effects/transfers'
import type { Asset, Trace } from '../evm/trace'
import { abisOf, type DescribedContract } from '../explain/abisOf'
import { returnsBool } from '../explain/decodeFrame'
import { describeApproval, describeBasis, describeChange, describeDiscrepancy } from '../explain/describeBalanceChanges'
import { describeForeignPrecompile, describeOutcome } from '../explain/describeOutcome'
import { type StorageContext, storageDescriber } from '../explain/describeStorage'
import { type ExplainedCall, explainCalls } from '../explain/explainCalls'
import { phraseText, type TextContext } from '../explain/phrase'
import { tokensMoved } from '../explain/tokensMoved'
import { INNER_FAILURE, type TraceStatus, traceStatus } from '../explain/transactionStatus'
import { judgeTrace } from '../review/judge'
import { type ExplainedWarning, explainWarning } from '../review/rules/warning'

export interface ExplainOptions extends Pick<AbiSources, 'lookups' | 'etherscanKey'> {
  /** Their ABIs decode the trace, before the well-known ones. */
  contracts?: readonly DescribedContract[]
  /** It has happened, so it is told in the past tense. */
  mined?: boolean
  signal?: AbortSignal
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
  /** Where events and balances disagree, and which amounts come from events alone. */
  changeNotes: string[]
  approvals: (Omit<Approval, 'frame'> & { text: string })[]
  warnings: ExplainedWarning[]
  call: ExplainedCall
  /** One for each changed variable, or slot where no layout is known. Absent when the trace does not tell. */
  storage?: { address: Address; slot: Hex; text: string }[]
}

/** Each costs a request. Amounts of further tokens stay in base units. */
const MAX_TOKENS = 50

function explainStorage({ root, storage }: Trace, context: TextContext & StorageContext): Explanation['storage'] {
  if (!storage) return undefined
  return [...new Set(storage.map(({ address }) => address))].flatMap((address) => {
    const changes = storage.filter((change) => change.address === address)
    const describe = storageDescriber(root, address, changes, context)
    return changes.flatMap((change) =>
      describe(change).map(({ place, before, after }) => ({
        address,
        slot: change.slot,
        text: phraseText([...place, ': ', ...before, ' → ', ...after], context),
      })),
    )
  })
}

/** What `resolveContract` found published for these contracts' code. */
function cacheOf(contracts: readonly DescribedContract[]): AbiSources['cache'] {
  const layers = contracts.flatMap((contract) => contract.layers ?? [])
  return {
    get(address) {
      const { found, code = '0x' } = layers.find((layer) => layer.address === address) ?? {}
      if (!found || found.source === 'saved' || found.source === 'sameCode') return undefined
      return { ...found, source: found.source, codeHash: keccak256(code) }
    },
    put() {},
  }
}

function explain(
  trace: Trace,
  mined: boolean,
  wrappers: readonly Address[],
  context: TextContext & StorageContext,
): Explanation {
  const { root, extent } = trace
  const { title, legend, detail } = describeOutcome(trace, mined, context)
  const found = hazards(trace, returnsBool(root, context.known))
  const status = traceStatus(root)
  const gains = gainsAndLosses(trace, wrappers)
  const hasGains = extent !== 'outcome' && !root.error
  const changeNotes = hasGains ? [...gains.discrepancies.map(describeDiscrepancy), ...describeBasis(trace, gains)] : []
  const innerFailure =
    status === 'innerFailure' &&
    `${INNER_FAILURE}: a Safe or an ERC-4337 bundle reports that the call inside it failed.`
  return {
    status,
    outcome: phraseText(title, context),
    notes: [innerFailure, phraseText(legend, context), detail, describeForeignPrecompile(trace, context)].flatMap(
      (note) => note || [],
    ),
    extent,
    changes: gains.holders.flatMap(({ holder, changes }) =>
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
    changeNotes: changeNotes.map((note) => phraseText(note, context)),
    approvals: approvals(root).map((approval) => {
      const { token, owner, spender, allowance, id } = approval
      return { token, owner, spender, allowance, id, text: phraseText(describeApproval(approval), context) }
    }),
    warnings: judgeTrace(trace, context).map((warning) =>
      explainWarning(warning, (phrase) => phraseText(phrase, context)),
    ),
    call: explainCalls(trace, found, context),
    storage: explainStorage(trace, context),
  }
}

/** What the page says of a trace, as plain data. It asks the node for code and for tokens' units, and services only with `lookups`. */
export async function explainTrace(
  network: Network,
  trace: Trace,
  { contracts = [], mined = false, signal, ...sources }: ExplainOptions = {},
): Promise<Explanation> {
  const labelOf = (address: Address): string | undefined => contracts.find((each) => each.address === address)?.name
  const targets = traceTargets(trace)
  const known = abisOf(contracts)
  const names = await findNames(network, targets, { ...sources, known, cache: cacheOf(contracts), mined, signal })
  const context = {
    network,
    known: knownWith(known, targets, names),
    labelOf,
    foundName: (address: Address) => foundName(address, targets, names),
    tokenMoved: tokensMoved(targets),
    targets,
    layoutOf: (address: Address) => names.abis.get(address)?.storageLayout,
  }

  // A first pass, whose words are thrown away, finds the tokens that the words need.
  const candidates = possibleWrappers(trace.root)
  const wanted = new Set(candidates)
  explain(trace, mined, candidates, { ...context, unitOf: (token) => void wanted.add(token) })
  const tokens = new Map<Address, TokenFacts>()
  await Promise.all(
    [...wanted]
      .slice(0, MAX_TOKENS)
      .map(async (token) =>
        tokens.set(token, names.tokens.get(token) ?? (await fetchToken(network, token, { signal }))),
      ),
  )

  const wrappers = candidates.filter((token) => tokens.get(token)?.decimals !== undefined)
  const explanation = explain(trace, mined, wrappers, { ...context, unitOf: (token) => tokenUnit(tokens.get(token)) })
  return {
    ...explanation,
    notes: [...explanation.notes, ...names.failures.map((cause) => `${NAMES_MISSING} ${cause}`)],
  }
}
