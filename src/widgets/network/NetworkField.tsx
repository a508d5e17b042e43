import { Search } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import type { Network } from '@/core/chain/network'
import { visibleText } from '@/core/lib/visibleText'
import { useObservable } from '@/hooks/useObservable'
import { networks } from '@/store/networkRegistry'
import { Boundary } from '@/ui/Boundary'
import { Select } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { IconButton } from '@/ui/IconButton'
import { lazyNamed } from '@/ui/lazyNamed'

const ChainFinder = lazyNamed(async () => (await import('@/widgets/network/ChainFinder')).ChainFinder)

const FIND = 'find'

export function NetworkField({ chainId, onChange }: { chainId: number; onChange(chainId: number): void }): ReactNode {
  const all = [...useObservable(networks).values()]
  const [isFinding, setFinding] = useState(false)
  const options = (members: readonly Network[]): ReactNode =>
    members.map((network) => (
      <option key={network.chainId} value={network.chainId}>
        {visibleText(network.name)} ({network.chainId})
      </option>
    ))
  return (
    <Field label="Network">
      {(control) => (
        <>
          <div className="flex gap-1">
            <Select
              {...control}
              className="min-w-0 flex-1"
              value={chainId}
              onChange={({ target: { value } }) => (value === FIND ? setFinding(true) : onChange(Number(value)))}
            >
              <optgroup label="Mainnets">{options(all.filter(({ testnet }) => !testnet))}</optgroup>
              <optgroup label="Testnets and others">{options(all.filter(({ testnet }) => testnet))}</optgroup>
              <option value={FIND}>Find another chain…</option>
            </Select>
            <IconButton icon={Search} size="md" label="Find a chain" onClick={() => setFinding(true)} />
          </div>
          {isFinding && (
            <Boundary name="The list of chains" fallback={null}>
              <ChainFinder onChoose={onChange} onClose={() => setFinding(false)} />
            </Boundary>
          )}
        </>
      )}
    </Field>
  )
}
