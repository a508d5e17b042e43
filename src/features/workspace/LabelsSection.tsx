import { Trash2 } from 'lucide-react'
import { type FormEvent, type ReactNode, useState } from 'react'
import { type Address, getAddress, isAddress } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import type { Param } from '@/core/abi/model'
import { visibleText } from '@/core/lib/visibleText'
import { useArguments } from '@/hooks/useArguments'
import { useObservable } from '@/hooks/useObservable'
import { labels } from '@/store/labels'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { IconButton } from '@/ui/IconButton'
import { AddressChip } from '@/widgets/address/AddressChip'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { relabel } from '@/widgets/saved-contracts/undoableChanges'

const params: readonly Param[] = [{ name: 'Address', type: { kind: 'address' } }]

export function LabelsSection(): ReactNode {
  const all = [...useObservable(labels)]
    .filter(([address]) => isAddress(address))
    .sort(([, a], [, b]) => a.localeCompare(b))
  return (
    <div className="card">
      <LabelForm />
      <ul>
        {all.map(([address, label]) => (
          <li key={address} className="flex items-center justify-between gap-2 border-line border-t py-1 pr-2 pl-3">
            <AddressChip address={getAddress(address)} full />
            <IconButton
              icon={Trash2}
              size="md"
              label={`Remove the label ${visibleText(label)}`}
              onClick={() => relabel(getAddress(address), '')}
            />
          </li>
        ))}
      </ul>
    </div>
  )
}

function LabelForm(): ReactNode {
  const [drafts, setDrafts] = useState<readonly Draft[]>([])
  const [label, setLabel] = useState('')
  const [wasSubmitted, setSubmitted] = useState(false)
  const parsed = useArguments(params, drafts)

  function save(event: FormEvent): void {
    event.preventDefault()
    const address = parsed.values?.[0] as Address | undefined
    setSubmitted(!address || !label.trim())
    if (!address || !label.trim()) return
    relabel(address, label)
    setDrafts([])
    setLabel('')
  }

  return (
    <form
      aria-label="Label an address"
      onSubmit={save}
      className="grid grid-cols-1 items-start gap-3 p-3 sm:grid-cols-[minmax(0,1fr)_14rem]"
    >
      <ArgumentFields
        params={params}
        drafts={drafts}
        onChange={setDrafts}
        parsed={parsed}
        showAllProblems={wasSubmitted}
      />
      <Field
        label="Label"
        className="*:first:min-h-6.5"
        error={wasSubmitted && !label.trim() && 'A label is required.'}
      >
        {(control) => (
          <div className="flex gap-2">
            <Input {...control} maxLength={80} value={label} onChange={(event) => setLabel(event.target.value)} />
            <Button type="submit">Save</Button>
          </div>
        )}
      </Field>
    </form>
  )
}
