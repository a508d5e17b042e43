import type { ReactNode } from 'react'
import type { Address } from 'viem'
import type { Param } from '@/core/abi/model'
import type { Assumption } from '@/core/chain/assumptions'
import type { OpenContract } from '@/hooks/openContract'
import { Button } from '@/ui/Button'

export interface AssumeFormProps {
  holder?: Address
  /** The contract whose page is open. */
  contract?: OpenContract
  isBusy: boolean
  onSubmit(build: () => Promise<Assumption> | Assumption): void
}

export const addressParam = (name: string): Param => ({ name, type: { kind: 'address' } })

interface FormFrameProps {
  isBusy: boolean
  onSubmit(): void
  children: ReactNode
}

export function FormFrame({ isBusy, onSubmit, children }: FormFrameProps): ReactNode {
  return (
    <form
      noValidate
      className="grid grid-cols-1 gap-3"
      onSubmit={(event) => {
        event.preventDefault()
        if (!isBusy) onSubmit()
      }}
    >
      {children}
      <Button type="submit" variant="primary" busy={isBusy} className="justify-self-end">
        Assume
      </Button>
    </form>
  )
}
