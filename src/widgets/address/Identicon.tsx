import { blo } from 'blo'
import { clsx } from 'clsx'
import { type ReactNode, useMemo } from 'react'
import type { Address } from 'viem'

export function Identicon({ address, className = 'size-4' }: { address: Address; className?: string }): ReactNode {
  const source = useMemo(() => blo(address), [address])
  return <img alt="" src={source} className={clsx('shrink-0 rounded', className)} />
}
