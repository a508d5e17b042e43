import { Command as List } from 'cmdk'
import { type ReactNode, useMemo, useState } from 'react'
import { emptyAbi } from '@/abi/mergeAbis'
import { useKnownAbis } from '@/features/contract/useKnownAbis'
import { useNetwork } from '@/features/network/NetworkContext'
import { knownContracts } from '@/store/contracts'
import { useObservable } from '@/store/observable'
import { Input } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { actionCommands, contractCommands, findCommands, pastedCommands } from './commands'

export function Palette({ onClose }: { onClose(): void }): ReactNode {
  const network = useNetwork()
  const contracts = useObservable(knownContracts)
  const known = useKnownAbis()
  const [search, setSearch] = useState('')
  const commands = useMemo(
    () => [
      ...[...contracts.values()].flatMap((contract) =>
        contractCommands(contract, known.forAddress(contract.address, contract.chainId)[0] ?? emptyAbi),
      ),
      ...actionCommands(network),
    ],
    [contracts, known, network],
  )
  const groups = [...findCommands([...pastedCommands(search, network), ...commands], search)]

  return (
    <Dialog title="Go anywhere" onClose={onClose}>
      <List
        label="Search contracts, functions and actions"
        shouldFilter={false}
        loop
        className="grid grid-cols-1 gap-2"
      >
        <List.Input asChild value={search} onValueChange={setSearch}>
          <Input placeholder="A contract, function, action, address or hash" />
        </List.Input>
        <List.List label="Results" className="-mx-2 max-h-[50dvh] overflow-y-auto">
          {groups.map(([group, members]) => (
            <List.Group key={group} heading={<span className="eyebrow block px-2 pt-2 pb-1">{group}</span>}>
              {members.map(({ id, label, detail, icon: Icon, run }) => (
                <List.Item
                  key={id}
                  value={id}
                  onSelect={() => {
                    onClose()
                    run()
                  }}
                  className="flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 data-[selected=true]:bg-accent-soft"
                >
                  <Icon aria-hidden className="size-3.5 shrink-0 text-muted" />
                  <bdi className={group === 'Functions' ? 'data truncate' : 'truncate'}>{label}</bdi>
                  <bdi className="ml-auto max-w-40 shrink-0 truncate text-muted text-xs"> {detail}</bdi>
                </List.Item>
              ))}
            </List.Group>
          ))}
        </List.List>
        {groups.length === 0 && (
          <p role="status" className="text-muted">
            Nothing matches. Try part of a name, or paste an address.
          </p>
        )}
      </List>
    </Dialog>
  )
}
