import { clsx } from 'clsx'
import { ChevronRight } from 'lucide-react'
import type { ReactNode } from 'react'

export function FoldIcon({ isUnfolded }: { isUnfolded: boolean }): ReactNode {
  return <ChevronRight aria-hidden className={clsx('size-3.5 shrink-0 text-muted', isUnfolded && 'rotate-90')} />
}
