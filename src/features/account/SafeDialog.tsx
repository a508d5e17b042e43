import { useMutation } from '@tanstack/react-query'
import { type FormEvent, type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import type { Draft } from '@/core/abi/arguments/draft'
import type { Param } from '@/core/abi/model'
import { fetchSafe } from '@/core/chain/safe/safeState'
import { InputError } from '@/core/contract/readInput'
import { errorMessage } from '@/core/lib/errorMessage'
import { visibleText } from '@/core/lib/visibleText'
import { useArguments } from '@/hooks/useArguments'
import { useNetwork } from '@/hooks/useNetwork'
import { actAsSafe } from '@/store/account'
import { Button } from '@/ui/Button'
import { Dialog } from '@/ui/Dialog'
import { Notice } from '@/ui/Notice'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'

const params: readonly Param[] = [{ name: 'Safe address', type: { kind: 'address' } }]

export function SafeDialog({ owner, onClose }: { owner: Address; onClose(): void }): ReactNode {
  const network = useNetwork()
  const [drafts, setDrafts] = useState<readonly Draft[]>([])
  const [wasSubmitted, setSubmitted] = useState(false)
  const parsed = useArguments(params, drafts)
  const choosing = useMutation({
    async mutationFn(address: Address) {
      const safe = await fetchSafe(network.rpc, address)
      if (!safe) throw new InputError(`There is no Safe at this address on ${visibleText(network.name)}.`)
      if (!safe.owners.includes(owner)) throw new InputError(`Your account, ${owner}, is not an owner of this Safe.`)
      actAsSafe(network.chainId, address)
      onClose()
    },
  })

  function submit(event: FormEvent): void {
    event.preventDefault()
    setSubmitted(true)
    if (parsed.values) choosing.mutate(parsed.values[0] as Address)
  }

  return (
    <Dialog title="Act as a Safe" onClose={onClose}>
      <form onSubmit={submit} className="grid grid-cols-1 gap-3">
        <p className="text-muted">
          Reads and previews then run as the Safe. Send signs a Safe transaction, which you pass to the other owners as
          a link or a file. No server is involved.
        </p>
        <ArgumentFields
          params={params}
          drafts={drafts}
          onChange={setDrafts}
          parsed={parsed}
          showAllProblems={wasSubmitted}
        />
        {choosing.error && choosing.variables === parsed.values?.[0] && (
          <Notice tone="danger" role="alert">
            {errorMessage(choosing.error)}
          </Notice>
        )}
        <Button type="submit" variant="primary" busy={choosing.isPending} className="justify-self-end">
          Act as this Safe
        </Button>
      </form>
    </Dialog>
  )
}
