import { Pencil, Trash2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { contractHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { useObservable } from '@/hooks/useObservable'
import { contractSections } from '@/store/contractSections'
import { type SavedContract, savedContracts } from '@/store/contracts'
import { addressOn, networks } from '@/store/networkRegistry'
import { IconButton } from '@/ui/IconButton'
import { SavedName } from '@/widgets/address/FoundLabel'
import { Identicon } from '@/widgets/address/Identicon'
import { RenameDialog } from '@/widgets/saved-contracts/RenameDialog'
import { removeContract } from '@/widgets/saved-contracts/undoableChanges'

export function SavedContractsSection(): ReactNode {
  const sections = contractSections(useObservable(savedContracts).values(), useObservable(networks))
  if (sections.length === 0)
    return <p className="card p-3 text-muted">Nothing is saved yet. Contracts that you open are kept here.</p>
  return (
    <div className="card divide-y divide-line">
      {sections.map(({ title, contracts }) => (
        <div key={title} className="py-2">
          <h3 className="eyebrow px-3">{visibleText(title)}</h3>
          <ul>
            {contracts.map((contract) => (
              <ContractRow key={`${contract.chainId}:${contract.address}`} contract={contract} />
            ))}
          </ul>
        </div>
      ))}
    </div>
  )
}

function ContractRow({ contract }: { contract: SavedContract }): ReactNode {
  const { chainId, address } = contract
  const [isRenaming, setRenaming] = useState(false)
  const text = addressOn(chainId, address)
  const name = visibleText(contract.name ?? 'Unnamed contract')
  return (
    <li className="flex items-center gap-2 pr-2 pl-3">
      <Identicon address={address} />
      <a
        href={contractHref(chainId, text)}
        className="flex min-h-6 min-w-0 flex-1 flex-wrap items-baseline gap-x-2 rounded py-1 hover:text-accent"
      >
        <SavedName contract={{ ...contract, name }} className="wrap-anywhere font-medium" />{' '}
        <span className="data text-muted">{text}</span>
      </a>
      <IconButton icon={Pencil} size="md" label={`Rename or group ${name}`} onClick={() => setRenaming(true)} />
      <IconButton icon={Trash2} size="md" label={`Remove ${name}`} onClick={() => removeContract(contract, name)} />
      {isRenaming && <RenameDialog chainId={chainId} address={address} onClose={() => setRenaming(false)} />}
    </li>
  )
}
