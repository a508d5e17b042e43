import { type ReactNode, useMemo } from 'react'
import type { Draft } from '@/core/abi/arguments/draft'
import type { AbiValue, FunctionEntry, Param } from '@/core/abi/model'
import { isReadOnly } from '@/core/abi/mutability'
import type { Unit } from '@/core/abi/units'
import { MAX_ROWS } from '@/core/formats/callFile'
import { counted } from '@/core/lib/words'
import { type ParsedArguments, useArguments } from '@/hooks/useArguments'
import { combinations, readSweep, tooManyRows } from './sweep'

export interface Sweeping {
  /** Present once a field holds a range or a list and every field is right. It gives the arguments of each read. */
  rows?(): AbiValue[][]
  echoFor(index: number): ReactNode | undefined
}

const NONE: readonly never[] = []

/** Finds the ranges and lists among the fields that `single` could not read as one value. */
export function useSweep(
  fn: FunctionEntry,
  drafts: readonly Draft[],
  single: ParsedArguments,
  token: Unit | undefined,
): Sweeping {
  const { results, context } = single
  const { sweeps, params, lists } = useMemo(() => {
    const isRead = fn.outputs.length > 0 || fn.mutability === 'unknown' || isReadOnly(fn)
    const found = fn.inputs.map((param, at) =>
      isRead && !results[at]?.ok ? readSweep(param, drafts[at], context) : undefined,
    )
    if (!found.some(Boolean)) return { sweeps: NONE, params: NONE, lists: NONE }
    return {
      sweeps: found,
      params: fn.inputs.map((param): Param => ({ ...param, type: { kind: 'array', item: param.type } })),
      lists: found.map((sweep) => (sweep && 'items' in sweep ? sweep.items : NONE)),
    }
  }, [fn, drafts, results, context])
  const listed = useArguments(params, lists, token)

  const choices = sweeps.map((sweep, at): readonly AbiValue[] => {
    const result = sweep ? listed.results[at] : results[at]
    if (!result?.ok) return NONE
    return sweep ? (result.value as readonly AbiValue[]) : [result.value]
  })
  const count = choices.reduce((product, { length }) => product * length, 1)

  function echoFor(at: number): ReactNode | undefined {
    const sweep = sweeps[at]
    if (!sweep) return undefined
    const fault = listed.problems.find(({ path }) => path[0] === at)
    if (fault?.unresolvedName && !listed.context.names?.has(fault.unresolvedName)) return 'Looking up names…'
    const problem = 'problem' in sweep ? sweep.problem : (fault?.message ?? (count > MAX_ROWS && tooManyRows(count)))
    if (problem) {
      return (
        <p role="alert" className="text-danger">
          {problem}
        </p>
      )
    }
    const own = choices[at]?.length ?? 0
    const combined = count > own ? `, in ${counted(count, 'combination')}` : ''
    return `${counted(own, 'value')}${combined}. ${isReadOnly(fn) ? 'Read gives a table.' : 'Several values can be read, but not sent.'}`
  }

  const isReady = sweeps.length > 0 && count > 0 && count <= MAX_ROWS
  return { rows: isReady ? () => combinations(choices) : undefined, echoFor }
}
