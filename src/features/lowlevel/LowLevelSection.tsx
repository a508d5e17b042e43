import type { ReactNode } from 'react'
import { rawCall } from '@/abi/bareCalls'
import { FunctionForm } from '@/features/call/FunctionForm'
import type { LinkTarget } from '@/features/call/linkTarget'
import type { OpenContract } from '@/features/contract/OpenContract'

export function LowLevelSection({ contract, target }: { contract: OpenContract; target: LinkTarget }): ReactNode {
  return (
    <div className="card">
      <FunctionForm
        contract={contract}
        fn={rawCall}
        target={target.params.fn === rawCall.signature ? target : undefined}
      />
    </div>
  )
}
