import { type RefObject, useEffect } from 'react'
import { useVisit } from '@/hooks/useLink'

/** A followed link leaves with its screen. The keyboard then goes on from the new content, and not from the top. */
export function useFocusOnArrival(content: RefObject<HTMLElement | null>): void {
  const visit = useVisit()
  useEffect(() => {
    if (visit > 0 && document.activeElement === document.body) content.current?.focus({ preventScroll: true })
  }, [visit, content])
}
