import { useMemo, useState } from 'react'
import { type Address, toFunctionSelector } from 'viem'
import { isSelectorName } from '@/core/abi/entries'
import { emptyAbi, mergeAbis } from '@/core/abi/mergeAbis'
import type { ContractAbi, FunctionEntry } from '@/core/abi/model'
import { serializeAbi } from '@/core/abi/serialization/serializeAbi'
import { type AbiPart, sourceLabels } from '@/core/contract/abiParts'
import { checkAbi, type FunctionNote } from '@/core/contract/checkAbi'
import { assembleAbi, type Findings } from '@/core/contract/findings'
import { unnamedSelectors } from '@/core/contract/guessFunctions'
import type { StepFailure } from '@/core/contract/resolveSteps'
import { isPublic } from '@/hooks/isPublic'
import { useNetwork } from '@/hooks/useNetwork'
import { useFindings } from './useFindings'

/** What `resolveContract` has found so far, with the ABI that follows from it. */
export interface Resolution extends Findings {
  abi: ContractAbi
  /** `abi` without guesses and detected presets: what a link should carry. */
  sharedAbi: ContractAbi
  sources: readonly string[]
  notes: ReadonlyMap<string, FunctionNote>
  /** Functions of the code that the user's ABI lacks, and that have no form yet. */
  unlisted: readonly FunctionEntry[]
  showUnlisted(): void
  /** Whether an outside service might know more. */
  wantsLookups: boolean
  /** Whether any proxy, ABI or name is still to come. */
  isLoading: boolean
  /** Runs the steps that failed again. */
  retry(): void
}

/** `transfer(address,uint256)` or `0x12345678(uint256)`. */
function selectorOfSignature(signature: string): string | undefined {
  const name = signature.slice(0, signature.indexOf('('))
  if (isSelectorName(name)) return name
  return /^[\w$]+\([\w,()[\]]*\)$/.test(signature) ? toFunctionSelector(signature) : undefined
}

/** One ABI of several, which keeps its identity until its content changes. */
function useMerged(parts: readonly AbiPart[]): ContractAbi {
  const [merged, content] = useMemo(() => {
    const abis = parts.map((part) => part.abi)
    if (abis.length < 2) return [abis[0] ?? emptyAbi, abis[0]]
    const abi = mergeAbis(abis)
    return [abi, serializeAbi(abi)]
  }, [parts])
  // biome-ignore lint/correctness/useExhaustiveDependencies: the content stands for the ABI.
  return useMemo(() => merged, [content])
}

/** One failure for each step, though several layers or sources may have failed in it. */
function byStep(failures: readonly StepFailure[]): StepFailure[] {
  return [...new Set(failures.map(({ title }) => title))].map((title) => {
    const causes = failures.flatMap((each) => (each.title === title ? each.cause : []))
    return { title, cause: [...new Set(causes)].join(' ') }
  })
}

interface Given {
  /** The ABI that the user brought. */
  own: AbiPart | undefined
  /** While a link's ABI is being read, nothing is sought in its place. */
  isOwnLoading: boolean
  /** The function that the link names. */
  linked: string | undefined
}

export function useResolution(address: Address, { own, isOwnLoading, linked }: Given): Resolution {
  const network = useNetwork()
  const [isWidened, setWidened] = useState(false)
  const scope = isOwnLoading ? 'none' : own && !isWidened ? 'proxies' : 'all'
  const { findings, isLoading, retry } = useFindings(address, own, scope)
  const { layers, inspection, isComplete, bundled } = findings
  const { parts, undescribed, guessed } = useMemo(
    () => assembleAbi(findings, { own, scope, linked }),
    [findings, own, scope, linked],
  )

  const linkedSelector = linked && selectorOfSignature(linked)
  if (own && !isWidened && undescribed.some(({ selector }) => selector === linkedSelector)) setWidened(true)

  const abi = useMerged(parts)
  const sharedAbi = useMerged(useMemo(() => parts.filter(({ kind }) => kind === 'own' || kind === 'found'), [parts]))
  const notes = useMemo(
    () => checkAbi({ functions: abi.functions, layers, inspection: isComplete ? inspection : undefined }),
    [abi, layers, isComplete, inspection],
  )
  const lacksNames = bundled !== undefined && unnamedSelectors(undescribed, bundled).length > 0

  return {
    ...findings,
    ...{ abi, sharedAbi, notes, isLoading, retry },
    sources: sourceLabels(parts),
    unlisted: scope === 'proxies' ? guessed : [],
    showUnlisted: () => setWidened(true),
    wantsLookups: scope === 'all' && (lacksNames || (findings.lacksAbi && isPublic(network))),
    failures: byStep(findings.failures),
  }
}
