import type { ReactNode } from 'react'
import { Button } from '@/ui/Button'

/** A button, because a link's fragment would be taken for a route. */
export function SkipButton(): ReactNode {
  return (
    <Button
      variant="primary"
      className="fixed top-2 left-2 z-50 not-focus:-translate-y-16"
      onClick={() => document.querySelector('main')?.focus()}
    >
      Skip to the content
    </Button>
  )
}
