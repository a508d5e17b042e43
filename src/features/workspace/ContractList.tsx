import { type ReactNode, useContext } from 'react'
import { contractHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { shorten } from '@/core/lib/words'
import { OpenContractContext } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { contractSections } from '@/store/contractSections'
import { knownContracts, type SavedContract } from '@/store/contracts'
import { addressOn, networks } from '@/store/networkRegistry'
import { SavedName } from '@/widgets/address/FoundLabel'
import { Identicon } from '@/widgets/address/Identicon'

export function ContractList(): ReactNode {
  const sections = contractSections(useObservable(knownContracts).values(), useObservable(networks))
  if (sections.length === 0)
    return <p className="px-2 py-1 text-muted text-xs">Contracts that you open are kept here.</p>
  return sections.map(({ title, contracts }) => (
    <div key={title} className="mt-2 first:mt-0">
      <p className="eyebrow truncate px-2 py-1">{visibleText(title)}</p>
      <ul>
        {contracts.map((contract) => (
          <ContractLink key={`${contract.chainId}:${contract.address}`} contract={contract} />
        ))}
      </ul>
    </div>
  ))
}

const reveal = (link: HTMLElement | null): void => void link?.scrollIntoView({ block: 'nearest' })

function ContractLink({ contract }: { contract: SavedContract }): ReactNode {
  const { chainId, address, name } = contract
  const isOpen = useContext(OpenContractContext)?.address === address
  const isHere = useNetwork().chainId === chainId
  const text = addressOn(chainId, address)
  return (
    <li>
      <a
        ref={isOpen && isHere ? reveal : undefined}
        href={contractHref(chainId, text)}
        aria-current={isOpen && isHere ? 'page' : undefined}
        className="flex h-7 items-center gap-2 rounded-md px-2 -outline-offset-2 hover:bg-raised aria-[current=page]:bg-accent-soft aria-[current=page]:font-medium"
      >
        <Identicon address={address} />
        {name ? <SavedName contract={contract} className="truncate" /> : <span className="data">{shorten(text)}</span>}
        {name && <span className="data ml-auto shrink-0 text-muted"> {text.slice(-4)}</span>}
      </a>
    </li>
  )
}
