import { type Address, keccak256 } from 'viem'
import { fetchToken, type TokenFacts } from '../chain/inspect/token'
import type { Network } from '../chain/network'
import type { AbiSources } from '../contract/abiSources'
import { findNames } from '../contract/names/findNames'
import { foundName, knownWith, NAMES_MISSING } from '../contract/names/names'
import { traceTargets } from '../contract/names/nameTargets'
import { possibleWrappers } from '../evm/effects/transfers'
import type { Trace } from '../evm/trace'
import { abisOf, type DescribedContract } from './abisOf'
import type { TraceFacts } from './describeTrace'
import { MAX_TOKENS } from './phrasePrinter'
import { tokensMoved } from './tokensMoved'

export interface GatherOptions extends Pick<AbiSources, 'lookups' | 'etherscanKey'> {
  /** These contracts' ABIs decode the trace, before the well-known ones. */
  contracts?: readonly DescribedContract[]
  /** The trace has happened, so it is told in the past tense. */
  mined?: boolean
  signal?: AbortSignal
}

interface Gathered {
  facts: TraceFacts
  /** Asks each token only once. */
  tokenOf(address: Address): Promise<TokenFacts>
  /** A sentence for each source that gave no answer. */
  notes: string[]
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

/** Looks up a trace's names, ABIs and layouts in one go. The page gets the same facts bit by bit, from `useTraceFacts`. */
export async function gatherTraceFacts(
  network: Network,
  trace: Trace,
  { contracts = [], mined = false, signal, lookups, etherscanKey }: GatherOptions = {},
): Promise<Gathered> {
  const tokens = new Map<Address, Promise<TokenFacts>>()
  function tokenOf(address: Address): Promise<TokenFacts> {
    const token = tokens.get(address) ?? fetchToken(network, address, { signal })
    tokens.set(address, token)
    return token
  }
  const targets = traceTargets(trace)
  const known = abisOf(contracts)
  const candidates = possibleWrappers(trace.root).slice(0, MAX_TOKENS)
  const [names, answers] = await Promise.all([
    findNames(network, targets, { known, cache: cacheOf(contracts), lookups, etherscanKey, mined, tokenOf, signal }),
    Promise.allSettled(candidates.map(tokenOf)),
  ])
  const isToken = (answer?: PromiseSettledResult<TokenFacts>): boolean =>
    answer?.status === 'fulfilled' && answer.value.decimals !== undefined
  const notes = names.failures.map((cause) => `${NAMES_MISSING} ${cause}`)
  if (answers.some(({ status }) => status === 'rejected')) {
    notes.push('Wrapping or unwrapping may be missing from the gains and losses, because a token could not be asked.')
  }
  const facts: TraceFacts = {
    ...{ network, targets, mined },
    known: knownWith(known, targets, names),
    labelOf: (address) => contracts.find((each) => each.address === address)?.name,
    foundName: (address) => foundName(address, targets, names),
    tokenMoved: tokensMoved(targets),
    layoutOf: (address) => names.abis.get(address)?.storageLayout,
    wrappers: candidates.filter((_, index) => isToken(answers[index])),
  }
  return { facts, tokenOf, notes }
}
