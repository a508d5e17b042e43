import type { ComponentProps, ReactNode } from 'react'
import type { Network } from '@/core/chain/network'
import { visibleText } from '@/core/lib/visibleText'
import { useObservable } from '@/hooks/useObservable'
import { networks } from '@/store/networkRegistry'
import { Select } from '@/ui/controls'

interface NetworkSelectProps extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  chainId: number
  onChange(chainId: number): void
}

export function NetworkSelect({ chainId, onChange, ...rest }: NetworkSelectProps): ReactNode {
  const all = [...useObservable(networks).values()]
  const options = (members: readonly Network[]): ReactNode =>
    members.map((network) => (
      <option key={network.chainId} value={network.chainId}>
        {visibleText(network.name)} ({network.chainId})
      </option>
    ))
  return (
    <Select {...rest} value={chainId} onChange={(event) => onChange(Number(event.target.value))}>
      <optgroup label="Mainnets">{options(all.filter(({ testnet }) => !testnet))}</optgroup>
      <optgroup label="Testnets and others">{options(all.filter(({ testnet }) => testnet))}</optgroup>
    </Select>
  )
}
