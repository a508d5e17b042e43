import { type FormEvent, type ReactNode, useId, useState } from 'react'
import type { Address } from 'viem'
import { visibleText } from '@/core/lib/visibleText'
import { knownContracts } from '@/store/contracts'
import { addressId } from '@/store/schemas'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { Field } from '@/ui/Field'
import { renameContract } from './undoableChanges'

interface RenameDialogProps {
  chainId: number
  address: Address
  onClose(): void
}

export function RenameDialog({ chainId, address, onClose }: RenameDialogProps): ReactNode {
  const known = knownContracts.get()
  const contract = known.get(addressId(chainId, address))
  const [name, setName] = useState(contract?.name ?? '')
  const [group, setGroup] = useState(contract?.group ?? '')
  const groups = new Set([...known.values()].flatMap((other) => other.group ?? []))
  const groupsId = useId()

  function save(event: FormEvent): void {
    event.preventDefault()
    renameContract(chainId, address, name, [...groups].find((other) => visibleText(other) === group) ?? group)
    onClose()
  }

  return (
    <Dialog title="Rename or group" onClose={onClose}>
      <form onSubmit={save} className="grid gap-3">
        <Field label="Name" hint="Shown wherever this address appears.">
          {(control) => (
            <Input {...control} maxLength={80} value={name} onChange={(event) => setName(event.target.value)} />
          )}
        </Field>
        <Field label="Group" hint="Optional. Contracts of one group are listed together.">
          {(control) => (
            <Input
              {...control}
              maxLength={80}
              list={groupsId}
              value={group}
              onChange={(event) => setGroup(event.target.value)}
            />
          )}
        </Field>
        <datalist id={groupsId}>
          {[...groups].map((option) => (
            <option key={option} value={visibleText(option)} />
          ))}
        </datalist>
        <Button type="submit" variant="primary" className="justify-self-end">
          Save
        </Button>
      </form>
    </Dialog>
  )
}
