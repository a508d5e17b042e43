import { type ReactNode, useRef } from 'react'
import { flushSync } from 'react-dom'
import { draftToText } from '@/core/abi/arguments/draft'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import { Echo } from './Echo'
import { FieldProblems, isWaiting } from './FieldProblems'
import type { FieldProps } from './fieldProps'
import { Picker } from './Picker'
import { TextField } from './TextField'
import { UnitHint } from './UnitHint'

export function ScalarField({
  param,
  label,
  name,
  path,
  draft,
  onChange,
  scope,
  echo,
  actions,
}: FieldProps): ReactNode {
  const input = useRef<HTMLTextAreaElement>(null)
  const text = draftToText(param, draft)
  const { results, context } = scope.parsed
  // A row is parsed on its own, so that it has an echo even while its neighbours are wrong.
  const result = (path.length === 1 && results[path[0] ?? 0]) || parseArgument(param, draft, context)
  const problems = result.ok || echo ? [] : result.problems.filter((problem) => !problem.blank || scope.showAllProblems)

  /** `selected` characters are left ready to be typed over. */
  function fill(next: string, selected = 0): void {
    flushSync(() => onChange(next))
    // A closing menu or dialog first gives the focus back to its button.
    setTimeout(() => {
      input.current?.focus()
      if (selected) input.current?.setSelectionRange(0, selected)
    })
  }

  return (
    <TextField
      ref={input}
      param={param}
      label={label}
      name={name}
      text={text}
      onChange={onChange}
      isInvalid={problems.some((problem) => !isWaiting(problem, scope))}
      controls={
        <>
          <Picker param={param} text={text} scope={scope} onPick={fill} />
          {actions}
        </>
      }
      note={
        echo ??
        (result.ok ? (
          <UnitHint param={param} texts={[text]} values={[result.value]} scope={scope} onFix={fill}>
            <Echo param={param} text={text} value={result.value} scope={scope} />
          </UnitHint>
        ) : (
          <FieldProblems param={param} problems={problems} scope={scope} onFix={(_, fixed) => fill(fixed)} />
        ))
      }
    />
  )
}
