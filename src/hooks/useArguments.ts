import { useEffect, useMemo, useRef, useState } from 'react'
import type { ParseContext, ResolvedName } from '@/core/abi/arguments/context'
import type { Draft } from '@/core/abi/arguments/draft'
import { type ParsedArgument, type Problem, parseArgument } from '@/core/abi/arguments/parseArgument'
import type { AbiValue, Param } from '@/core/abi/model'
import type { Unit } from '@/core/abi/units'
import { resolveName } from '@/core/chain/ens'
import { withoutChainPrefix } from '@/core/chain/networks/chainPrefix'
import { useNetwork } from './useNetwork'
import { useSigner } from './useSigner'

interface Parsed {
  /** `undefined` while anything is wrong or a name is unresolved. Keeps its identity until an input changes. */
  values: AbiValue[] | undefined
  /** Each path starts with its argument's position. */
  problems: Problem[]
  /** One for each parameter. */
  results: readonly ParsedArgument[]
  context: ParseContext
}

export interface ParsedArguments extends Parsed {
  /** Whether a name is still being looked up. */
  isResolving: boolean
  /** Asks again about a name whose lookup failed. `gateway` is a server that the user has just allowed for it. */
  retryName(name: string, gateway?: string): void
}

/** Waiting spares the RPC each prefix of a name that is being typed. */
const LOOKUP_DELAY = 300
const NO_NAMES: ReadonlyMap<string, ResolvedName> = new Map()

/** A name is resolved once for a form, so the address that is shown is the address that gets signed. */
export function useArguments(params: readonly Param[], drafts: readonly Draft[], token?: Unit): ParsedArguments {
  const network = useNetwork()
  const me = useSigner()?.account
  const [lookups, setLookups] = useState({ key: network.key, names: NO_NAMES })
  const allowed = useRef(new Map<string, string[]>())
  const names = lookups.key === network.key ? lookups.names : NO_NAMES
  const { symbol, decimals } = token ?? {}
  const { addressFormat, currency, chainId } = network
  const context = useMemo((): ParseContext => {
    const unit = symbol !== undefined && decimals !== undefined ? { symbol, decimals } : undefined
    return {
      addressFormat,
      currency,
      token: unit,
      me,
      names,
      withoutPrefix: (text) => withoutChainPrefix(text, chainId),
    }
  }, [addressFormat, currency, chainId, symbol, decimals, me, names])
  const parsed = useParsed(params, drafts, context)

  const wanted = parsed.problems.flatMap(({ unresolvedName: name }) => (name && !names.has(name) ? [name] : []))
  const wantedText = [...new Set(wanted)].join(' ')
  useEffect(() => {
    if (!wantedText) return
    let isCurrent = true
    const timer = setTimeout(async () => {
      const found = await Promise.all(
        wantedText
          .split(' ')
          .map(async (name) => [name, await resolveName(network, name, allowed.current.get(name))] as const),
      )
      if (isCurrent) setLookups({ key: network.key, names: new Map([...names, ...found]) })
    }, LOOKUP_DELAY)
    return () => {
      isCurrent = false
      clearTimeout(timer)
    }
  }, [network, names, wantedText])

  return useMemo(() => {
    function retryName(name: string, gateway?: string): void {
      if (gateway) allowed.current.set(name, [...(allowed.current.get(name) ?? []), gateway])
      setLookups((old) => ({ ...old, names: new Map([...old.names].filter(([each]) => each !== name)) }))
    }
    return { ...parsed, isResolving: wantedText !== '', retryName }
  }, [parsed, wantedText])
}

/** Parses again only the arguments that changed, so a long list costs nothing while another field is typed in. */
function useParsed(params: readonly Param[], drafts: readonly Draft[], context: ParseContext): Parsed {
  const cache = useRef<{ params: readonly Param[]; drafts: readonly Draft[]; parsed: Parsed }>(undefined)
  const last = cache.current?.parsed.context === context ? cache.current : undefined
  const results = params.map((param, index) => {
    const isSame = last?.params[index] === param && last.drafts[index] === drafts[index]
    return (isSame && last.parsed.results[index]) || parseArgument(param, drafts[index] ?? '', context)
  })
  const before = last?.parsed.results
  if (last && before?.length === results.length && results.every((result, index) => result === before[index])) {
    return last.parsed
  }
  const problems = results.flatMap((result, index) =>
    result.ok ? [] : result.problems.map((problem) => ({ ...problem, path: [index, ...problem.path] })),
  )
  const values = problems.length === 0 ? results.flatMap((result) => (result.ok ? [result.value] : [])) : undefined
  cache.current = { params, drafts, parsed: { values, problems, results, context } }
  return cache.current.parsed
}
