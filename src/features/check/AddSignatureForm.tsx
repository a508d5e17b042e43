import { useMutation } from '@tanstack/react-query'
import { type ReactNode, useState } from 'react'
import { jsonBytes, RequestError } from '@/core/abi/typedData/jsonValues'
import { confirmationOf } from '@/core/chain/safe/confirmationOf'
import { errorMessage } from '@/core/lib/errorMessage'
import type { CheckedSafeTransaction } from '@/core/review/envelopes/safeTransaction'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { keepProposal } from '@/wallet/send/keepProposal'

/** For an owner who signs with another tool. */
export function AddSignatureForm({ checked }: { checked: CheckedSafeTransaction }): ReactNode {
  const network = useNetwork()
  const [text, setText] = useState('')
  const adding = useMutation({
    async mutationFn() {
      const confirmation = await confirmationOf(network, checked, jsonBytes(text.trim(), 'The signature'))
      if (!confirmation) throw new RequestError('This is no current owner’s signature of this transaction.')
      await keepProposal(checked, [...checked.confirmations, confirmation])
      setText('')
    },
  })
  return (
    <Field
      label="Owner’s signature"
      hint="Of the Safe transaction hash, as cast wallet sign gives it. It is verified first."
      error={adding.error && errorMessage(adding.error)}
    >
      {(control) => (
        <div className="flex gap-2">
          <Input {...control} mono placeholder="0x…" value={text} onChange={(event) => setText(event.target.value)} />
          <Button busy={adding.isPending} onClick={() => adding.mutate()}>
            Add
          </Button>
        </div>
      )}
    </Field>
  )
}
