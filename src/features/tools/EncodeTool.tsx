import type { ReactNode } from 'react'
import { keccak256, size } from 'viem'
import type { Param } from '@/core/abi/model'
import { counted } from '@/core/lib/words'
import { Notice } from '@/ui/Notice'
import { makeBytes } from '@/widgets/arguments/bytes/recipe'
import { Results } from './Results'
import { useKeptFields } from './useKeptFields'
import { useShapeField } from './useShapeField'

const NONE: readonly Param[] = []

export function EncodeTool(): ReactNode {
  const { field, shape, encoding } = useShapeField(
    'encode',
    'Such as “address owner, uint256 salt”, or “transfer(address to, uint256 amount)” for calldata.',
  )
  const { fields, values } = useKeptFields('encode', shape?.params ?? NONE)
  const { data, problem } = shape && values ? makeBytes('Encode values', shape, values, encoding, undefined) : {}
  return (
    <>
      {field}
      {fields}
      {problem && (
        <Notice tone="danger" role="alert">
          {problem}
        </Notice>
      )}
      {data && (
        <Results
          rows={[
            [counted(size(data), 'byte'), data],
            ['keccak256', keccak256(data)],
          ]}
        />
      )}
    </>
  )
}
