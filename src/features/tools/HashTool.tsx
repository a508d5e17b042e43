import type { ReactNode } from 'react'
import { keccak256, size } from 'viem'
import { encodePacked } from '@/core/abi/codec/encode'
import type { Param } from '@/core/abi/model'
import { namespaceSlot } from '@/core/abi/storage/locate'
import { toWord } from '@/core/abi/word'
import { counted } from '@/core/lib/words'
import { useKeptText } from '@/hooks/useKeptText'
import { Segmented } from '@/ui/Segmented'
import { Results } from './Results'
import { useKeptFields } from './useKeptFields'

const KINDS = [
  { value: 'text', label: 'Text' },
  { value: 'bytes', label: 'Hex bytes' },
] as const

const textParams: readonly Param[] = [{ name: 'Input', type: { kind: 'string' } }]
const bytesParams: readonly Param[] = [{ name: 'Input', type: { kind: 'bytes' } }]

export function HashTool(): ReactNode {
  const [kind, setKind] = useKeptText('tools:hash-kind')
  const isText = kind !== 'bytes'
  const params = isText ? textParams : bytesParams
  const { fields, values } = useKeptFields('hash', params)
  const data = values && encodePacked(params, values)
  const text = isText && typeof values?.[0] === 'string' ? values[0] : ''
  const namespace = /^[a-z][\w-]*(\.[\w-]+)+$/i.test(text)
    ? [['ERC-7201 slot', toWord(namespaceSlot(text))] as const]
    : []
  return (
    <>
      <Segmented label="Input is" options={KINDS} value={isText ? 'text' : 'bytes'} onChange={setKind} />
      {fields}
      {data && (
        <>
          <Results rows={[['keccak256', keccak256(data)], ...namespace]} />
          <p className="text-muted text-xs">
            The hash of {counted(size(data), 'byte')}
            {isText && ' of UTF-8'}.
            {/^0x[\da-f]+$/i.test(text) && (
              <span className="text-warning"> This hashes the characters, not the bytes that they spell.</span>
            )}
          </p>
        </>
      )}
    </>
  )
}
