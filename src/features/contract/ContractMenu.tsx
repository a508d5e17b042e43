import { Braces, Ellipsis, Pencil, Trash2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { savedContracts } from '@/store/contracts'
import { navigate } from '@/store/location'
import { addressId } from '@/store/schemas'
import { Boundary } from '@/ui/Boundary'
import { IconButton } from '@/ui/IconButton'
import { lazyNamed } from '@/ui/lazyNamed'
import { Menu, MenuItem, MenuSeparator } from '@/ui/Menu'
import { RenameDialog } from '@/widgets/saved-contracts/RenameDialog'
import { removeContract } from '@/widgets/saved-contracts/undoableChanges'

const EditAbiDialog = lazyNamed(async () => (await import('./EditAbiDialog')).EditAbiDialog)

export function ContractMenu({ contract: { address, name } }: { contract: OpenContract }): ReactNode {
  const { chainId } = useNetwork()
  const saved = useItem(savedContracts, addressId(chainId, address))
  const [dialog, setDialog] = useState<'rename' | 'abi'>()
  const close = (): void => setDialog(undefined)
  return (
    <>
      <Menu trigger={<IconButton icon={Ellipsis} label="Contract options" size="md" />}>
        <MenuItem icon={Pencil} onSelect={() => setDialog('rename')}>
          Rename or group…
        </MenuItem>
        <MenuItem icon={Braces} onSelect={() => setDialog('abi')}>
          Edit ABI…
        </MenuItem>
        <MenuSeparator />
        <MenuItem
          icon={Trash2}
          danger
          disabled={!saved}
          onSelect={() => {
            navigate('#/')
            if (saved) removeContract(saved, name)
          }}
        >
          Remove
        </MenuItem>
      </Menu>
      {dialog === 'rename' && <RenameDialog chainId={chainId} address={address} onClose={close} />}
      {dialog === 'abi' && (
        <Boundary name="The ABI editor" fallback={null}>
          <EditAbiDialog address={address} onClose={close} />
        </Boundary>
      )}
    </>
  )
}
