import { type ChangeEvent, type KeyboardEvent, useEffect, useEffectEvent, useState } from 'react'

const PAUSE_MS = 350

interface TextProps {
  value: string
  onChange(event: ChangeEvent<HTMLInputElement>): void
  onKeyDown(event: KeyboardEvent): void
  onBlur(): void
}

/** Props for a field whose text is committed on a pause, on Enter or on leaving it: a filter can start a new scan. */
export function useDebouncedText(committed: string, commit: (text: string) => void): TextProps {
  const [typed, setTyped] = useState<string>()

  function flush(): void {
    if (typed !== undefined) commit(typed)
    setTyped(undefined)
  }
  const onPause = useEffectEvent(flush)
  useEffect(() => {
    if (typed === undefined) return undefined
    const timer = setTimeout(onPause, PAUSE_MS)
    return () => clearTimeout(timer)
  }, [typed])

  return {
    value: typed ?? committed,
    onChange: ({ target }) => setTyped(target.value),
    onKeyDown: ({ key }) => key === 'Enter' && flush(),
    onBlur: flush,
  }
}
