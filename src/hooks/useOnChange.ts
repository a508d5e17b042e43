import { useEffect, useEffectEvent, useRef } from 'react'

/** Runs when a value that was already known becomes another; not when it first arrives. */
export function useOnChange(value: string | undefined, onChange: () => void): void {
  const previous = useRef(value)
  const changed = useEffectEvent(onChange)
  useEffect(() => {
    if (value === undefined) return
    if (previous.current !== undefined && previous.current !== value) changed()
    previous.current = value
  }, [value])
}
