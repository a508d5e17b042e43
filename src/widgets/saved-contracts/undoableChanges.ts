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
  const typed = name.trim() || undefined
  // Choosing a group does not vouch for a name that was found.
  const nameSource = typed === before?.name?.trim() ? before?.nameSource : typed ? 'user' : undefined
  void saveContract(chainId, address, { name: typed, nameSource, group: group.trim() || undefined })
  showToast('Saved the name and group.', {
    label: 'Undo',
    run: () =>
      void saveContract(chainId, address, { name: before?.name, nameSource: before?.nameSource, group: before?.group }),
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
