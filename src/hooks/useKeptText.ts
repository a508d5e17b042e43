import { useState } from 'react'
import { withTabStorage } from '@/store/tabStorage'

/** Text that outlives a reload of this tab. Where storage is blocked or full, it lasts as long as the form. */
export function useKeptText(name: string): [string, (text: string) => void] {
  const key = `callboard:text:${name}`
  const [text, setText] = useState(() => withTabStorage((storage) => storage.getItem(key)) ?? '')

  function change(next: string): void {
    setText(next)
    withTabStorage((storage) => {
      // Removed first, so that a write that fails cannot bring older text back.
      storage.removeItem(key)
      if (next) storage.setItem(key, next)
    })
  }

  return [text, change]
}
