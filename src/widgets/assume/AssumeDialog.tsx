import { useMutation } from '@tanstack/react-query'
import { type ReactNode, useContext, useState } from 'react'
import type { Address } from 'viem'
import type { Assumption } from '@/core/chain/assumptions'
import { resolveAssumptions } from '@/core/evm/assume/resolveAssumptions'
import { OpenContractContext } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import { Select } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { Field } from '@/ui/Field'
import { Notice } from '@/ui/Notice'
import { AmountForm } from './AmountForm'
import { CodeForm } from './CodeForm'
import type { AssumeFormProps } from './FormFrame'
import { StorageForm } from './StorageForm'

const KINDS: Record<Assumption['kind'], string> = {
  token: 'A token balance',
  allowance: 'An allowance',
  native: 'A native balance',
  storage: 'A storage value',
  code: 'Other code at an address',
  time: 'A later time',
}

interface AssumeDialogProps {
  /** Whose balance or allowance it is likely to be. */
  holder?: Address
  onAssume(assumption: Assumption): Promise<void> | void
  onClose(): void
}

/** Builds one assumption, and hands it on once it is shown to hold. */
export function AssumeDialog({ holder, onAssume, onClose }: AssumeDialogProps): ReactNode {
  const network = useNetwork()
  const { assumed, block } = useScope()
  const contract = useContext(OpenContractContext)
  const [kind, setKind] = useState<Assumption['kind']>('token')
  const assume = useMutation({
    async mutationFn(build: Parameters<AssumeFormProps['onSubmit']>[0]) {
      const assumption = await build()
      const code = assumed?.assumptions.filter((each) => each.kind === 'code' && assumption.kind !== 'code') ?? []
      await resolveAssumptions(network, [...code, assumption], block)
      await onAssume(assumption)
    },
    onSuccess: onClose,
  })
  const props: AssumeFormProps = { holder, contract, isBusy: assume.isPending, onSubmit: assume.mutate }

  return (
    <Dialog title="What if" onClose={onClose}>
      <div className="grid grid-cols-1 gap-3">
        <Field label="What to assume">
          {(control) => (
            <Select
              {...control}
              value={kind}
              onChange={({ target }) => {
                assume.reset()
                setKind(target.value as Assumption['kind'])
              }}
            >
              {Object.entries(KINDS).map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </Select>
          )}
        </Field>
        {kind === 'storage' ? (
          <StorageForm {...props} />
        ) : kind === 'code' ? (
          <CodeForm {...props} />
        ) : (
          <AmountForm key={kind} kind={kind} {...props} />
        )}
        {assume.error && (
          <Notice tone="danger" role="alert">
            {assume.error.message}
          </Notice>
        )}
      </div>
    </Dialog>
  )
}
