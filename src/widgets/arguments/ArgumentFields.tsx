import type { ReactNode } from 'react'
import { argumentLabel } from '@/core/abi/arguments/callParams'
import { isListType } from '@/core/abi/types'
import type { ArgumentFieldsProps, FieldProps } from './fieldProps'
import { ListField } from './ListField'
import { ScalarField } from './ScalarField'

/** One field for each parameter, by position. */
export function ArgumentFields(props: ArgumentFieldsProps): ReactNode {
  const { params, drafts, onChange, parsed, showAllProblems, entryName = '', token, echoFor } = props
  if (params.length === 0) return null
  const scope = { parsed, showAllProblems, entryName, token, Fields: ArgumentFields }
  return (
    <div className="grid min-w-0 grid-cols-1 gap-3">
      {params.map((param, index) => {
        const name = argumentLabel(param, index)
        return (
          <AnyField
            key={index}
            param={param}
            label={name}
            name={name}
            path={[index]}
            draft={drafts[index] ?? ''}
            onChange={(draft) => onChange(params.map((_, at) => (at === index ? draft : (drafts[at] ?? ''))))}
            scope={scope}
            echo={echoFor?.(index)}
          />
        )
      })}
    </div>
  )
}

function AnyField(props: FieldProps): ReactNode {
  const { type } = props.param
  return isListType(type) ? <ListField {...props} type={type} Member={AnyField} /> : <ScalarField {...props} />
}
