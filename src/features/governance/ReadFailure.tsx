import type { ReactNode } from 'react'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'

export function ReadFailure({ title, error, onRetry }: { title: string; error: Error; onRetry(): void }): ReactNode {
  const retry = (
    <Button size="sm" onClick={() => onRetry()}>
      Try again
    </Button>
  )
  return (
    <Notice tone="warning" title={title} actions={retry}>
      {error.message}
    </Notice>
  )
}
