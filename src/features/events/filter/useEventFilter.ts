import { useMemo } from 'react'
import type { Address } from 'viem'
import { type ParseContext, parseArgument } from '@/core/abi/arguments/parseArgument'
import type { DecodedLog } from '@/core/abi/codec/decodeLog'
import type { ContractAbi } from '@/core/abi/model'
import type { BlockRange } from '@/core/chain/logs/blockRanges'
import type { ChainLog } from '@/core/chain/logs/chainLog'
import { compileFilter, EVENT_PROBLEM } from '@/core/chain/logs/eventFilter'
import type { Topics } from '@/core/chain/logs/fetchLogs'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import type { FilterLink } from './filterLink'
import { parseRange } from './parseRange'

export type Decode = (log: ChainLog) => DecodedLog | undefined

export interface ActiveFilter {
  anyOf: readonly Topics[]
  range: Partial<BlockRange>
  involves?: Address
  /** Absent when every log passes. */
  keeps?(log: ChainLog): boolean
  /** By argument key. */
  argumentProblems: ReadonlyMap<string, string>
  /** What else is wrong with the link's filter. */
  problem?: string
  isUsable: boolean
}

/** Logs are decoded and judged only when needed, and only once. */
export function oncePerLog<Result>(compute: (log: ChainLog) => Result): (log: ChainLog) => Result {
  const results = new WeakMap<ChainLog, Result>()
  return (log) => {
    if (!results.has(log)) results.set(log, compute(log))
    return results.get(log) as Result
  }
}

function activate(link: FilterLink, abi: ContractAbi, context: ParseContext, decode: Decode): ActiveFilter {
  const range = parseRange(link.fromBlock, link.toBlock)
  const who = link.involves ? parseArgument({ name: '', type: { kind: 'address' } }, link.involves, context) : undefined
  const involves = who?.ok ? (who.value as Address) : undefined
  const filter = { event: link.event, where: link.where, text: link.search, involves }
  const { anyOf, matches, problems } = compileFilter(abi.events, filter, context)
  const problem =
    problems.get(EVENT_PROBLEM) ??
    (typeof range === 'string' ? range : undefined) ??
    (who?.ok === false ? `The address to look for is not valid. ${who.problems[0]?.message}` : undefined)
  return {
    anyOf,
    range: typeof range === 'string' ? {} : range,
    involves,
    keeps: matches && oncePerLog((log) => matches(log, decode(log))),
    argumentProblems: problems,
    problem,
    isUsable: problems.size === 0 && !problem,
  }
}

export function useEventFilter({ abi, token }: OpenContract, link: FilterLink, decode: Decode): ActiveFilter {
  const { addressFormat, currency } = useNetwork()
  const me = useSigner()?.account
  return useMemo(
    () => activate(link, abi, { addressFormat, currency, token, me }, decode),
    [link, abi, addressFormat, currency, token, me, decode],
  )
}
