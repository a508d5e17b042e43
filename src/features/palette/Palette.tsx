import { Autocomplete } from '@base-ui/react/autocomplete'
import { type ReactNode, useMemo, useState } from 'react'
import { flushSync } from 'react-dom'
import { emptyAbi } from '@/core/abi/mergeAbis'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { knownContracts } from '@/store/contracts'
import { Input } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import {
  actionCommands,
  type Command,
  type CommandGroup,
  contractCommands,
  findCommands,
  pastedCommands,
} from './commands'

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
  const groups = useMemo(
    () => findCommands([...pastedCommands(search, network), ...commands], search),
    [search, network, commands],
  )

  return (
    <Dialog title="Go anywhere" onClose={onClose}>
      <Autocomplete.Root
        inline
        open
        mode="none"
        autoHighlight="always"
        keepHighlight
        items={groups}
        itemToStringValue={(command: Command) => command.label}
        value={search}
        onValueChange={setSearch}
        onOpenChange={(_, { reason }) => reason === 'escape-key' && onClose()}
      >
        <Autocomplete.Input
          aria-label="Search contracts, functions and actions"
          placeholder="A contract, function, action, address or hash"
          render={<Input />}
        />
        <Autocomplete.List aria-label="Results" className="-m-2 max-h-[50dvh] scroll-py-8 overflow-y-auto empty:hidden">
          {({ title, items }: CommandGroup) => (
            <Autocomplete.Group key={title} items={items}>
              <Autocomplete.GroupLabel className="eyebrow px-2 pt-2 pb-1">{title}</Autocomplete.GroupLabel>
              <Autocomplete.Collection>
                {(command: Command) => <CommandItem key={command.id} command={command} onClose={onClose} />}
              </Autocomplete.Collection>
            </Autocomplete.Group>
          )}
        </Autocomplete.List>
      </Autocomplete.Root>
      {groups.length === 0 && (
        <p role="status" className="text-muted">
          Nothing matches. Try part of a name, or paste an address.
        </p>
      )}
    </Dialog>
  )
}

function CommandItem({ command, onClose }: { command: Command; onClose(): void }): ReactNode {
  const { group, label, detail, icon: Icon, run } = command
  return (
    <Autocomplete.Item
      value={command}
      onClick={() => {
        // The dialog gives the focus back as it closes, which must not undo where the command puts it.
        flushSync(onClose)
        run()
      }}
      className="flex h-8 cursor-pointer items-center gap-2 rounded-md px-2 data-highlighted:bg-accent-soft"
    >
      <Icon aria-hidden className="size-3.5 shrink-0 text-muted" />
      <bdi className={group === 'Functions' ? 'data truncate' : 'truncate'}>{label}</bdi>
      <bdi className="ml-auto max-w-40 shrink-0 truncate text-muted text-xs"> {detail}</bdi>
    </Autocomplete.Item>
  )
}
