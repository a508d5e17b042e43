import { type ComponentType, type FormEvent, type ReactNode, useMemo, useState } from 'react'
import { type Hex, size as sizeOf } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import { padBytes } from '@/core/abi/arguments/parseBytes'
import { counted } from '@/core/lib/words'
import { useArguments } from '@/hooks/useArguments'
import { useTokenUnit } from '@/hooks/useToken'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { DataBlock } from '@/ui/DataBlock'
import { Dialog } from '@/ui/Dialog'
import { Field } from '@/ui/Field'
import { Notice } from '@/ui/Notice'
import { Segmented } from '@/ui/Segmented'
import { type ChosenFunction, FunctionChooser } from './bytes/FunctionChooser'
import { ENCODINGS, type Encoding, makeBytes, recipeFor } from './bytes/recipe'
import type { BytesTool } from './bytes/tools'
import { useStartingCall } from './bytes/useStartingCall'
import type { ArgumentFieldsProps } from './fieldProps'

interface BytesDialogProps {
  tool: BytesTool
  /** Of the field to fill, if it is a `bytesN`. */
  size: number | undefined
  /** The field's text now. A call in it is opened for editing. */
  current: string
  Fields: ComponentType<ArgumentFieldsProps>
  onUse(data: Hex): void
  onClose(): void
}

const SIDES = [
  { value: 'right', label: 'Pad right' },
  { value: 'left', label: 'Pad left' },
] as const

/** A form of its own, whose result fills a bytes field. */
export function BytesDialog({ tool, size, current, Fields, onUse, onClose }: BytesDialogProps): ReactNode {
  const start = useStartingCall(tool === 'Build a call' ? current : '')
  const [chosen, setChosen] = useState<ChosenFunction>(start.chosen)
  const [types, setTypes] = useState('')
  const [encoding, setEncoding] = useState<Encoding>(tool === 'Encode values' && !size ? 'standard' : 'packed')
  const [side, setSide] = useState<'left' | 'right'>('right')
  const [drafts, setDrafts] = useState<Draft[]>(start.drafts)
  const [wasSubmitted, setSubmitted] = useState(false)

  const takesTypes = tool === 'Encode values' || tool === 'Hash of values'
  const recipe = useMemo(() => recipeFor(tool, chosen.fn ?? chosen.signature, types), [tool, chosen, types])
  const token = useTokenUnit(chosen.fn && chosen.address)
  const parsed = useArguments(recipe.params, drafts, token)
  const made = !recipe.problem && parsed.values ? makeBytes(tool, recipe, parsed.values, encoding, size) : undefined
  const data = made?.data && (size ? padBytes(made.data, size, side) : made.data)
  const shownProblem = wasSubmitted || chosen.signature || types ? recipe.problem : undefined

  function submit(event: FormEvent): void {
    event.preventDefault()
    setSubmitted(true)
    if (data) onUse(data)
  }

  return (
    <Dialog title={tool} onClose={onClose}>
      <form aria-label={tool} onSubmit={submit} className="grid grid-cols-1 gap-3">
        {tool === 'Build a call' && (
          <FunctionChooser
            chosen={chosen}
            problem={shownProblem}
            onChange={(next) => {
              if (next.fn !== chosen.fn) setDrafts([])
              setChosen(next)
            }}
          />
        )}
        {takesTypes && (
          <>
            <Field label="Types" error={shownProblem} hint="In order, such as: address owner, uint256 salt">
              {(control) => (
                <Input mono {...control} value={types} onChange={(event) => setTypes(event.target.value)} />
              )}
            </Field>
            <Segmented<Encoding> label="Encoding" options={ENCODINGS} value={encoding} onChange={setEncoding} />
          </>
        )}
        <Fields
          params={recipe.params}
          drafts={drafts}
          onChange={setDrafts}
          parsed={parsed}
          showAllProblems={wasSubmitted}
          entryName={recipe.fn?.name}
          token={token}
        />
        {size && made?.data && sizeOf(made.data) < size && (
          <Segmented<typeof side> label="Padding" options={SIDES} value={side} onChange={setSide} />
        )}
        {made?.problem && (
          <Notice tone="danger" role="alert">
            {made.problem}
          </Notice>
        )}
        {data && <DataBlock label={counted(sizeOf(data), 'byte')} text={data} />}
        <Button type="submit" variant="primary" className="justify-self-end">
          Use these bytes
        </Button>
      </form>
    </Dialog>
  )
}
