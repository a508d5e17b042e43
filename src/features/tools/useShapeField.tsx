import { type ReactNode, useMemo } from 'react'
import { useKeptText } from '@/hooks/useKeptText'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { Segmented } from '@/ui/Segmented'
import { ENCODINGS, type Encoding } from '@/widgets/arguments/bytes/recipe'
import { readShape, type Shape } from './shape'

interface ShapeField {
  field: ReactNode
  shape: Shape | undefined
  problem: string | undefined
  encoding: Encoding
}

export function useShapeField(name: string, hint: string): ShapeField {
  const [text, setText] = useKeptText(`tools:${name}-types`)
  const [kept, setEncoding] = useKeptText(`tools:${name}-encoding`)
  const { value: shape, problem } = useMemo(() => readShape(text), [text])
  const encoding = kept === 'packed' && !shape?.fn ? 'packed' : 'standard'
  const field = (
    <>
      <Field label="Types or signature" error={problem} hint={hint}>
        {(control) => <Input {...control} mono value={text} onChange={({ target }) => setText(target.value)} />}
      </Field>
      {shape && !shape.fn && (
        <Segmented<Encoding> label="Encoding" options={ENCODINGS} value={encoding} onChange={setEncoding} />
      )}
    </>
  )
  return { field, shape, problem, encoding }
}
