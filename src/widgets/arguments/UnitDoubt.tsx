import type { ReactNode } from 'react'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import { scaleOf, tokenWord } from '@/core/abi/arguments/unitWords'
import { inUnits } from '@/core/abi/codec/formatValue'
import type { AbiValue, Param } from '@/core/abi/model'
import { amountUnit, isDust } from '@/core/abi/units'
import { Button } from '@/ui/Button'
import type { FormScope } from './fieldProps'

export interface UnitDoubtProps {
  param: Param
  /** The text and value of one amount, or of each in a list. */
  texts: readonly string[]
  values: readonly AbiValue[]
  scope: FormScope
  onFix(text: string): void
  /** Shown where there is no doubt. */
  children?: ReactNode
}

/** Says plainly what an amount comes to where it looks as if whole tokens were meant, and offers those. */
export function UnitDoubt({ param, texts, values, scope, onFix, children }: UnitDoubtProps): ReactNode {
  const { context } = scope.parsed
  const unit = amountUnit(scope.token, scope.entryName, param)
  if (!unit || !values.every((value) => typeof value === 'bigint')) return children
  const parts = texts.map((text) => /^([\d.,_]+) ?([a-z]*)$/i.exec(text.trim()) ?? [])
  const word = tokenWord(context) ?? unit.symbol
  const typedWord = parts[0]?.[2] ?? ''
  const { decimals = 0 } = scaleOf(typedWord, context) ?? {}
  const isDoubtful = typedWord
    ? context.token && decimals === context.currency.decimals && decimals !== unit.decimals
    : values.some(Boolean) && values.every((value) => !value || isDust(value, unit))
  if (!isDoubtful || parts.some(([, , each]) => each !== typedWord)) return children

  const meant = parts.map(([, number], at) => `${typedWord ? number : values[at]} ${word}`)
  const isList = param.type.kind === 'array'
  const text = isList ? `[${meant.join(', ')}]` : meant.join()
  const total = values.reduce((sum, value) => sum + value, 0n)
  return (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1 rounded-md bg-warning-soft px-2 py-1 text-ink">
      <span>
        {typedWord ? `“${typedWord}” is not this token’s unit` : 'A bare number is in raw units'}, so this is{' '}
        <bdi className="font-semibold">{inUnits(total, unit)}</bdi>
        {isList && ' in all'}.
      </span>
      {parseArgument(param, text, context).ok && (
        <Button size="sm" onClick={() => onFix(text)}>
          {isList ? `Take each as ${word}` : text}
        </Button>
      )}
    </div>
  )
}
