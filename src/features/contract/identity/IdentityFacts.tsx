import type { ReactNode } from 'react'
import type { AddressKind } from '@/core/chain/inspect/inspectAddress'
import { visibleText } from '@/core/lib/visibleText'
import { Fact } from '@/ui/Facts'
import { Spinner } from '@/ui/Spinner'
import type { Resolution } from './useResolution'

const KINDS: Record<AddressKind, string> = {
  nothing: 'Unused address',
  precompile: 'Precompile',
  account: 'Account',
  delegated: 'Account with an EIP-7702 delegation',
  contract: 'Contract',
}

export function IdentityFacts({ resolution }: { resolution: Resolution }): ReactNode {
  const { inspection, layers, sources, isLoading } = resolution
  const kind = inspection?.kind === 'contract' && layers.length > 1 ? 'Proxy' : inspection && KINDS[inspection.kind]
  return (
    <>
      <Fact label="Type">{kind ?? (isLoading ? <Spinner /> : <span className="text-danger">Unknown</span>)}</Fact>
      <Fact label="ABI">
        {sources.length > 0 ? <bdi>{visibleText(sources.join(' · '))}</bdi> : !isLoading && 'None'}
        {isLoading && <Spinner />}
      </Fact>
    </>
  )
}
