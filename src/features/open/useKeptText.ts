import { useState } from 'react'

/** Text that outlives a reload of this tab. Where storage is blocked or full, it lasts as long as the form. */
export function useKeptText(name: string): [string, (text: string) => void] {
  const key = `callboard:open:${name}`
  const [text, setText] = useState(() => attempt(() => sessionStorage.getItem(key)) ?? '')

  function change(next: string): void {
    setText(next)
    attempt(() => {
      // Removed first, so that a write that fails cannot bring older text back.
      sessionStorage.removeItem(key)
      if (next) sessionStorage.setItem(key, next)
    })
  }

  return [text, change]
}

function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use()
  } catch {
    return undefined
  }
}
