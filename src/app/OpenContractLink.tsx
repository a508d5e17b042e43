import type { ReactNode } from 'react'
import { buttonStyle } from '@/ui/buttonStyle'
/** The way on from a link that leads nowhere. */
export function OpenContractLink(): ReactNode {
  return (
    <a href="#/" className={buttonStyle('primary')}>
      Open a contract
    </a>
  )
}
