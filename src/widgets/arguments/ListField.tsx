import { List, TextCursorInput } from 'lucide-react'
import { type ComponentType, type ReactNode, useEffect, useState } from 'react'
import { splitHeader } from '@/core/abi/arguments/columnHeader'
import { draftToRows, draftToText, isBlankDraft } from '@/core/abi/arguments/draft'
import { type ParsedArgument, parseArgument } from '@/core/abi/arguments/parseArgument'
import { inUnits } from '@/core/abi/codec/formatValue'
import { MAX_ITEMS } from '@/core/abi/limits'
import type { AbiValue } from '@/core/abi/model'
import { isList, type ListType } from '@/core/abi/types'
import { isTokenAmount } from '@/core/abi/units'
import { counted, quoted } from '@/core/lib/words'
import { Boundary } from '@/ui/Boundary'
import { Button } from '@/ui/Button'
import { lazyNamed } from '@/ui/lazyNamed'
import { ValueTree } from '@/widgets/values/ValueTree'
import { blankRows, hasNoText, replaceAt } from './drafts'
import { FieldProblems, isWaiting } from './FieldProblems'
import type { FieldProps } from './fieldProps'
import { TextField } from './TextField'
import { UnitHint } from './UnitHint'

const Rows = lazyNamed(async () => (await import('./Rows')).Rows)

interface ListFieldProps extends FieldProps {
  type: ListType
  Member: ComponentType<FieldProps>
}

/** A browser lays out all of a text box at each keystroke, which is felt past this. Rows come a page at a time. */
const MAX_ITEMS_AS_TEXT = 1000

/** An array or tuple, as one text or as rows. The draft's own shape says which. */
export function ListField(props: ListFieldProps): ReactNode {
  const { param, type, label, name, path, draft, onChange, scope, echo, actions } = props
  const [wasSwitched, setSwitched] = useState(false)
  const [refusedText, setRefusedText] = useState<string>()
  useEffect(Rows.preload, [])
  const { results, context } = scope.parsed
  const isText = typeof draft === 'string'
  const parse = (): ParsedArgument =>
    (path.length === 1 && results[path[0] ?? 0]) || parseArgument(param, draft, context)

  function switchForm(): void {
    setSwitched(true)
    if (!isText) onChange(hasNoText(draft) && !parse().ok ? '' : draftToText(param, draft))
    else {
      const rows = isBlankDraft(draft) ? blankRows(type) : draftToRows(type, draft, param)
      if (Array.isArray(rows)) onChange(rows)
      else setRefusedText(draft)
    }
  }

  function takePaste(text: string): void {
    const rows = draftToRows(type, text, param)
    const isLong = Array.isArray(rows) && rows.length > MAX_ITEMS_AS_TEXT
    if (isLong) setSwitched(true)
    onChange(isLong ? rows : text)
  }

  const controls = (
    <>
      {!(type.kind === 'array' && (type.length ?? 0) > MAX_ITEMS) && (
        // The button is made anew by the switch, and must not lose the focus.
        <Button
          variant="ghost"
          size="sm"
          icon={isText ? List : TextCursorInput}
          autoFocus={wasSwitched}
          onClick={switchForm}
        >
          {isText ? 'Rows' : 'Text'}
        </Button>
      )}
      {actions}
    </>
  )
  if (!isText) {
    return (
      <Boundary name="The rows">
        <Rows {...props} rows={draft} actions={controls} />
      </Boundary>
    )
  }

  const result = parse()
  const problems =
    result.ok || echo
      ? []
      : result.problems.filter((problem) => !isBlankDraft(draft) || !problem.blank || scope.showAllProblems)
  const fix = (at: readonly number[], text: string): void =>
    onChange(draftToText(param, replaceAt(param, draft, at, text)))
  const note = result.ok ? (
    isList(result.value) && <ListEcho {...props} values={result.value} />
  ) : (
    <>
      <FieldProblems
        param={param}
        problems={problems}
        scope={scope}
        onFix={(problem, text) => fix(problem.path, text)}
      />
      {refusedText === draft && <p>The text can be divided into rows once this is put right.</p>}
    </>
  )
  return (
    <TextField
      param={param}
      label={label}
      name={name}
      text={draft}
      onChange={onChange}
      onPasted={takePaste}
      controls={controls}
      isInvalid={problems.some((problem) => !isWaiting(problem, scope))}
      note={echo ?? note}
    />
  )
}

function ListEcho(props: ListFieldProps & { values: readonly AbiValue[] }): ReactNode {
  const { param, type, draft, values, scope, onChange } = props
  const { entryName, token } = scope
  const { header } = splitHeader(type, String(draft), param)
  const isAmounts = type.kind === 'array' && type.item.kind === 'integer' && token && isTokenAmount(entryName, param)
  const rows = isAmounts && draftToRows(type, String(draft), param)
  const total =
    isAmounts &&
    values.length > 1 &&
    inUnits(
      (values as bigint[]).reduce((sum, value) => sum + value),
      token,
    )
  return (
    <>
      {type.kind === 'array' && (
        <p>
          {counted(values.length, 'item')}
          {total && <bdi> · {total} in all</bdi>}
          {header && ` · ${quoted(header)} is left out as the header`}
        </p>
      )}
      {Array.isArray(rows) && (
        <UnitHint param={param} texts={rows.map(String)} values={values} scope={scope} onFix={onChange} />
      )}
      {values.length > 0 && (
        <ValueTree param={param} value={values} scope={{ entryName, token, arrays: 1, calls: 0 }} />
      )}
    </>
  )
}
