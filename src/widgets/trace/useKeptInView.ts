import { type RefObject, useEffect, useRef } from 'react'

/** Scrolls a row into view whenever `selection` is a new one. A row that was reached by focus is in view already. */
export function useKeptInView(selection: object | undefined): RefObject<HTMLDivElement | null> {
  const ref = useRef<HTMLDivElement>(null)
  useEffect(() => {
    const row = ref.current
    if (selection && row && row.closest('[tabindex]') !== document.activeElement)
      row.scrollIntoView({ block: 'nearest' })
  }, [selection])
  return ref
}
