import { type Hex, toFunctionSelector } from 'viem'
import { loadCommonSignatures } from '../../abi/known/commonSignatures'
import type { FunctionEntry } from '../../abi/model'
import type { RecoveredFunction } from '../../chain/inspect/dispatcher'
import { askSignatures } from '../../chain/lookups/signatureService'
import { guessFunctions, unnamedSelectors } from '../guessFunctions'
import type { Upgrade } from './compareUpgrade'

/** New code is in no list yet. These names are tried with the types that its bytecode shows, and a hash decides. */
const USUAL_NAMES = [
  'sweep sweepToken sweepTokens rescue rescueToken rescueTokens rescueERC20 recover recoverToken recoverERC20 drain',
  'withdraw withdrawAll withdrawToken emergencyWithdraw skim execute mint migrate initialize initializeV2 reinitialize',
  'setOwner setAdmin setTreasury setFee treasury fee',
].flatMap((line) => line.split(' '))

export interface NameOptions {
  /** From the source of either side. */
  signatures: readonly string[]
  /** Whether Sourcify's signature service may be asked. */
  lookups?: boolean
  signal?: AbortSignal
}

/** An entry for each function that the upgrade mentions, named after its selector where no name is found. */
export async function nameFunctions(
  { added, removed, getters, shifts, openings }: Upgrade,
  { signatures, lookups, signal }: NameOptions,
): Promise<Map<Hex, FunctionEntry>> {
  const functions = [...added, ...removed, ...[...getters, ...shifts, ...openings].map(({ fn }) => fn)]
  const guesses = ({ types }: RecoveredFunction): string[] => USUAL_NAMES.map((name) => `${name}(${types})`)
  const own = [...new Set([...functions.flatMap(guesses), ...signatures])].map((each) => [
    toFunctionSelector(each),
    each,
  ])
  const bundled = { ...Object.fromEntries(own), ...(await loadCommonSignatures()) }
  const unnamed = [...new Set(unnamedSelectors(functions, bundled))]
  // Names only improve the words, so the comparison does without them if the service fails.
  const served = lookups && unnamed.length > 0 ? await askSignatures(unnamed, signal).catch(() => ({})) : {}
  return new Map(guessFunctions(functions, { bundled, served }).map((fn) => [fn.selector, fn]))
}
