import { useQuery } from '@tanstack/react-query'
import { type ReactNode, useMemo } from 'react'
import type { Hex } from 'viem'
import type { Param } from '@/core/abi/model'
import { commonFunctionQuery } from '@/hooks/queries/bundledLists'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { Notice } from '@/ui/Notice'
import { GuessMark } from '@/widgets/values/GuessMark'
import { ValueList } from '@/widgets/values/ValueList'
import { CarriedCalls } from './CarriedCalls'
import { decodeAs, type Explanation, recognise } from './explainBytes'
import { useKeptFields } from './useKeptFields'
import { useShapeField } from './useShapeField'

const dataParams: readonly Param[] = [{ name: 'Data', type: { kind: 'bytes' } }]
const TYPES_HINT = 'Optional. Without them, the selector is looked up in your saved ABIs and among common functions.'
const GUESSED = 'Found by its selector, which others can share. Give the signature to be sure.'

export function DecodeTool(): ReactNode {
  const known = useKnownAbis()
  const input = useKeptFields('decode', dataParams, { quiet: true })
  const { field, shape, problem: badTypes, encoding } = useShapeField('decode', TYPES_HINT)
  const data = input.values?.[0] as Hex | undefined
  const common = useQuery(commonFunctionQuery(data)).data
  const { title, isGuessed, entryName, params, values, problem } = useMemo((): Explanation => {
    if (!data || data === '0x' || badTypes) return {}
    if (shape) return decodeAs(shape, encoding, data)
    return recognise([...known.forAddress(undefined), ...(common ? [common] : [])], data)
  }, [data, shape, badTypes, encoding, known, common])
  return (
    <>
      {input.fields}
      {field}
      {(title || values) && (
        <div role="status" className="well px-3 py-2">
          {title && (
            <p className="data font-semibold">
              {title}
              {isGuessed && <GuessMark title={GUESSED} />}
            </p>
          )}
          {params && values && <ValueList params={params} values={values} entryName={entryName} />}
          {!title && values?.length === 0 && 'This function takes no arguments.'}
        </div>
      )}
      {data && !shape && <CarriedCalls data={data} />}
      {problem && (
        <Notice tone="warning" role="alert">
          {problem}
        </Notice>
      )}
    </>
  )
}
