import { type ReactNode, useMemo } from 'react'
import { rawCall } from '@/core/abi/codec/bareCalls'
import { isSelectorName } from '@/core/abi/entries'
import type { FunctionEntry } from '@/core/abi/model'
import type { LinkTarget } from '@/core/formats/links/linkTarget'
import { visibleText } from '@/core/lib/visibleText'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'
import { addressId } from '@/store/schemas'
import { Notice } from '@/ui/Notice'
import { Spinner } from '@/ui/Spinner'
import { ScopeBar } from '@/widgets/run-as/ScopeBar'
import { ContractHeader } from './ContractHeader'
import { ControlSection } from './control/ControlSection'
import { FunctionSections } from './FunctionSections'
import { PinnedReads } from './forms/PinnedReads'
import type { FunctionGroups } from './functionGroups'
import { IdentityFacts } from './identity/IdentityFacts'
import { IdentitySection } from './identity/IdentitySection'
import { UnlistedFunctions } from './identity/UnlistedFunctions'
import { LinkAbiNotice } from './LinkAbiNotice'
import { LowLevelSection } from './lowlevel/LowLevelSection'
import type { Opened } from './useOpenContract'

interface ContractPaneProps extends Opened {
  groups: FunctionGroups
  search: string
  searchBox: ReactNode
  /** Other features' sections, which go before the forms. */
  children?: ReactNode
}

/** Whoever made the link may have known the function only by its selector. */
function withKnownName(target: LinkTarget, functions: readonly FunctionEntry[]): LinkTarget {
  const { fn: linked = '' } = target.params
  if (!isSelectorName(linked.slice(0, 10))) return target
  const named = functions.find(({ name, signature, selector }) => selector + signature.slice(name.length) === linked)
  return named && named.signature !== linked ? { ...target, params: { ...target.params, fn: named.signature } } : target
}

/** The middle of the contract screen: what the contract is, then its forms. */
export function ContractPane(props: ContractPaneProps): ReactNode {
  const { contract, own, resolution, groups, search, searchBox, children } = props
  const saved = useItem(knownContracts, addressId(useNetwork().chainId, contract.address))
  const target = useMemo(() => withKnownName(props.target, contract.abi.functions), [props.target, contract.abi])
  const linked = target.params.fn
  const lacksLinked =
    linked &&
    !resolution.isLoading &&
    ![rawCall, ...Object.values(groups).flat()].some(({ signature }) => signature === linked)

  return (
    <section aria-label="Contract" className="mx-auto grid w-full max-w-4xl grid-cols-1 gap-4 px-3 py-4 sm:px-5">
      <ContractHeader contract={contract}>
        <IdentityFacts resolution={resolution} />
      </ContractHeader>
      {saved?.description && <p className="wrap-anywhere text-muted">{visibleText(saved.description)}</p>}
      {own.problem && (
        <Notice tone="danger" role="alert">
          {own.problem}
        </Notice>
      )}
      {saved && own.unsavedText && <LinkAbiNotice saved={saved} linkText={own.unsavedText} />}
      <IdentitySection contract={contract} resolution={resolution} />
      {(resolution.isLoading || resolution.layers.length > 0) && (
        <ControlSection key={contract.address} address={contract.address} />
      )}
      {children}
      {own.isLoading ? (
        <Spinner>Reading the link’s ABI…</Spinner>
      ) : (
        <>
          {lacksLinked && (
            <Notice tone="warning" role="alert">
              The link names <code className="data">{visibleText(linked)}</code>, which this ABI does not have. You can
              still call it by signature, under Low level.
            </Notice>
          )}
          <ScopeBar />
          <PinnedReads contract={contract} />
          {searchBox}
          <FunctionSections
            contract={contract}
            groups={groups}
            notes={resolution.notes}
            search={search}
            target={target}
          />
          <UnlistedFunctions functions={resolution.unlisted} onShow={resolution.showUnlisted} />
          <LowLevelSection contract={contract} target={target} />
        </>
      )}
    </section>
  )
}
