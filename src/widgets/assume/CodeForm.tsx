import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import { decodeText } from '@/core/lib/decodeText'
import { readBytes } from '@/core/lib/readFile'
import { runtimeCode } from '@/core/what-if/runtimeCode'
import { useArguments } from '@/hooks/useArguments'
import { Textarea } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { FileButton } from '@/ui/FileButton'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { type AssumeFormProps, addressParam, FormFrame } from './FormFrame'

const MAX_ARTIFACT_BYTES = 20 * 2 ** 20
const params = [addressParam('Address')]

export function CodeForm({ contract, isBusy, onSubmit }: AssumeFormProps): ReactNode {
  const implementation = contract?.implementations?.at(-1)
  const [drafts, setDrafts] = useState<readonly Draft[]>([implementation ?? contract?.address ?? ''])
  const [text, setText] = useState('')
  const [showAllProblems, setShowAllProblems] = useState(false)
  const parsed = useArguments(params, drafts)

  function submit(read: () => Promise<string> | string): void {
    const address = parsed.values?.[0] as Address | undefined
    setShowAllProblems(true)
    if (address) onSubmit(async () => ({ kind: 'code', address, code: runtimeCode(await read()) }))
  }

  return (
    <FormFrame isBusy={isBusy} onSubmit={() => submit(() => text)}>
      <ArgumentFields
        params={params}
        drafts={drafts}
        onChange={setDrafts}
        parsed={parsed}
        showAllProblems={showAllProblems}
      />
      <Field
        label="Artifact or runtime code"
        hint={`The storage stays, and no constructor runs.${implementation ? ' To try an upgrade, replace the implementation’s code.' : ''}`}
        aside={
          <FileButton
            label="Artifact file"
            size="sm"
            onFile={(file) => submit(async () => decodeText(await readBytes(file, MAX_ARTIFACT_BYTES)))}
          />
        }
      >
        {(control) => (
          <Textarea {...control} mono rows={4} value={text} onChange={({ target }) => setText(target.value)} />
        )}
      </Field>
    </FormFrame>
  )
}
