import type { Address } from 'viem'
import { type SavedContract, saveContract, savedContracts } from '@/store/contracts'
import { labels, setLabel } from '@/store/labels'
import { addressId } from '@/store/schemas'
import { showToast } from '@/ui/toast'

export function removeContract(contract: SavedContract, shownName: string): void {
  const id = addressId(contract.chainId, contract.address)
  void savedContracts.remove(id)
  showToast(`Removed ${shownName}.`, {
    label: 'Undo',
    run: () => void savedContracts.update(id, (since) => ({ ...since, ...contract })),
  })
}

export function renameContract(chainId: number, address: Address, name: string, group: string): void {
  const before = savedContracts.get().get(addressId(chainId, address))
  void saveContract(chainId, address, { name: name.trim() || undefined, group: group.trim() || undefined })
  showToast('Saved the name and group.', {
    label: 'Undo',
    run: () => void saveContract(chainId, address, { name: before?.name, group: before?.group }),
  })
}

/** A blank label removes it. */
export function relabel(address: Address, label: string): void {
  const before = labels.get().get(address.toLowerCase()) ?? ''
  void setLabel(address, label)
  showToast(label ? 'Saved the label.' : 'Removed the label.', {
    label: 'Undo',
    run: () => void setLabel(address, before),
  })
}
