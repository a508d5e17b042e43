import { type ReactNode, useMemo } from 'react'
import { rawCall } from '@/abi/bareCalls'
import { visibleText } from '@/abi/visibleText'
import type { LinkTarget } from '@/features/call/linkTarget'
import { ScopeBar } from '@/features/call/ScopeBar'
import { LowLevelSection } from '@/features/lowlevel/LowLevelSection'
import { useNetwork } from '@/features/network/NetworkContext'
import { useItem } from '@/store/collection'
import { knownContracts } from '@/store/contracts'
import { currentLink, useVisit } from '@/store/location'
import { addressId } from '@/store/schemas'
import { Fact } from '@/ui/Facts'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { abiSourceText } from './abiSourceText'
import { ContractHeader } from './ContractHeader'
import { FunctionSections } from './FunctionSections'
import type { FunctionGroups } from './functionGroups'
import { LinkAbiNotice } from './LinkAbiNotice'
import type { OpenContract } from './OpenContract'
import type { OwnAbi } from './useOwnAbi'

interface ContractPaneProps {
  contract: OpenContract
  own: OwnAbi
  groups: FunctionGroups
  search: string
  searchBox: ReactNode
}

/** The middle of the contract screen: what the contract is, then its forms. */
export function ContractPane({ contract, own, groups, search, searchBox }: ContractPaneProps): ReactNode {
  const saved = useItem(knownContracts, addressId(useNetwork().chainId, contract.address))
  const visit = useVisit()
  const target = useMemo((): LinkTarget => ({ visit, params: currentLink.get().params }), [visit])
  const linked = target.params.fn
  const lacksLinked =
    linked && ![rawCall, ...Object.values(groups).flat()].some(({ signature }) => signature === linked)

  return (
    <section aria-label="Contract" className="mx-auto grid w-full max-w-4xl grid-cols-1 gap-4 px-3 py-4 sm:px-5">
      <ContractHeader contract={contract}>
        <Fact label="ABI">{abiSourceText(own) ?? 'None'}</Fact>
      </ContractHeader>
      {own.problem && (
        <Notice tone="danger" role="alert">
          {own.problem}
        </Notice>
      )}
      {saved && own.unsavedText && <LinkAbiNotice saved={saved} linkText={own.unsavedText} />}
      {own.isLoading ? (
        <Spinner>Reading the link’s ABI…</Spinner>
      ) : (
        <>
          {lacksLinked && (
            <Notice tone="warning" role="alert">
              The link names <code className="data">{visibleText(linked)}</code>, which this ABI does not have.
            </Notice>
          )}
          <ScopeBar />
          {searchBox}
          <FunctionSections contract={contract} groups={groups} search={search} target={target} />
          <LowLevelSection contract={contract} target={target} />
        </>
      )}
    </section>
  )
}
