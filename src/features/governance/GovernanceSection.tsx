import type { ReactNode } from 'react'
import { mayGovern } from '@/core/contract/governance/mayGovern'
import type { OpenContract } from '@/hooks/openContract'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'

const GovernancePanel = lazyNamed(async () => (await import('./GovernancePanel')).GovernancePanel)

/** For a contract without a governor's or a timelock's functions, it loads and asks nothing. */
export function GovernanceSection({ contract }: { contract: OpenContract }): ReactNode {
  if (!mayGovern(contract.abi)) return null
  return (
    <Boundary name="The proposals" fallback={null}>
      <GovernancePanel contract={contract} />
    </Boundary>
  )
}
