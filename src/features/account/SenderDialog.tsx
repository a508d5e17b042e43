import { type FormEvent, type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import type { Param } from '@/core/abi/model'
import { useArguments } from '@/hooks/useArguments'
import { inPageSender } from '@/store/account'
import { Button } from '@/ui/Button'
import { Dialog } from '@/ui/Dialog'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'

const params: readonly Param[] = [
  { name: 'Sender address', type: { kind: 'address' }, doc: 'Any account or contract: no key is needed here.' },
]

export function SenderDialog({ onClose }: { onClose(): void }): ReactNode {
  const [drafts, setDrafts] = useState<readonly Draft[]>([])
  const [wasSubmitted, setSubmitted] = useState(false)
  const parsed = useArguments(params, drafts)

  function submit(event: FormEvent): void {
    event.preventDefault()
    setSubmitted(true)
    if (!parsed.values) return
    inPageSender.set(parsed.values[0] as Address)
    onClose()
  }

  return (
    <Dialog title="Send as any address" onClose={onClose}>
      <form onSubmit={submit} className="grid gap-3">
        <ArgumentFields
          params={params}
          drafts={drafts}
          onChange={setDrafts}
          parsed={parsed}
          showAllProblems={wasSubmitted}
        />
        <Button type="submit" variant="primary" className="justify-self-end">
          Use this sender
        </Button>
      </form>
    </Dialog>
  )
}
