import { Link2Off } from 'lucide-react'
import { type ReactNode, useDeferredValue, useMemo, useState } from 'react'
import type { Address } from 'viem'
import { parseArgument } from '@/core/abi/arguments/parseArgument'
import { ApprovalsSection } from '@/features/approvals/ApprovalsSection'
import { ContractPane } from '@/features/contract/ContractPane'
import { FunctionOutline } from '@/features/contract/FunctionOutline'
import { groupFunctions } from '@/features/contract/functionGroups'
import { SourceProvider } from '@/features/contract/source-browser/SourceProvider'
import { useOpenContract } from '@/features/contract/useOpenContract'
import { GovernanceSection } from '@/features/governance/GovernanceSection'
import { OpenContractContext } from '@/hooks/openContract'
import { useVisit } from '@/hooks/useLink'
import { useNetwork } from '@/hooks/useNetwork'
import { SearchInput } from '@/ui/controls'
import { EmptyState } from '@/ui/EmptyState'
import { lazyNamed } from '@/ui/lazyNamed'
import { ScopeProvider } from '@/widgets/run-as/ScopeProvider'
import { Workbench } from './layout/Workbench'
import { OpenContractLink } from './OpenContractLink'

const EventsPanel = lazyNamed(async () => (await import('@/features/events/EventsPanel')).EventsPanel)

export function ContractPage({ addressText }: { addressText: string }): ReactNode {
  const { key, addressFormat, currency } = useNetwork()
  const parsed = parseArgument({ name: 'address', type: { kind: 'address' } }, addressText, { addressFormat, currency })
  if (parsed.ok) return <Contract key={`${key}:${parsed.value}`} address={parsed.value as Address} />
  return (
    <Workbench title="Contract">
      <EmptyState icon={Link2Off} heading title="This link’s address cannot be read" actions={<OpenContractLink />}>
        {parsed.problems[0]?.message}
      </EmptyState>
    </Workbench>
  )
}

function Contract({ address }: { address: Address }): ReactNode {
  const opened = useOpenContract(address)
  const { contract } = opened
  const isProxy = Boolean(contract.implementations?.length)
  const groups = useMemo(() => groupFunctions(contract.abi, isProxy), [contract.abi, isProxy])
  const hasForms = Object.values(groups).some(({ length }) => length > 0)
  const visit = useVisit()
  const [typed, setTyped] = useState({ visit, text: '' })
  // Going to a function ends the search, so that its form is never hidden by it.
  const text = typed.visit === visit ? typed.text : ''
  const deferred = useDeferredValue(text.trim())
  const search = text && deferred
  const searchBox = (className: string): ReactNode => (
    <SearchInput
      aria-label="Search functions"
      placeholder="Search functions"
      className={className}
      value={text}
      onChange={(event) => setTyped({ visit, text: event.target.value })}
    />
  )

  return (
    <OpenContractContext value={contract}>
      <ScopeProvider>
        <Workbench
          title="Contract"
          outline={
            hasForms && (
              <FunctionOutline groups={groups} search={search}>
                {searchBox('m-2 mb-0')}
              </FunctionOutline>
            )
          }
          events={<EventsPanel contract={contract} />}
        >
          <SourceProvider layers={opened.resolution.layers}>
            <ContractPane {...opened} groups={groups} search={search} searchBox={hasForms && searchBox('lg:hidden')}>
              <ApprovalsSection
                address={address}
                kind={opened.resolution.inspection?.kind}
                isLinkedToForm={Boolean(opened.target.params.fn)}
              />
              <GovernanceSection contract={contract} />
            </ContractPane>
          </SourceProvider>
        </Workbench>
      </ScopeProvider>
    </OpenContractContext>
  )
}
