import { useState } from 'react'
import { drafts } from '@/store/drafts'

/** Plain fields that survive a reload, as a function's draft does. `given` shows instead until it is edited. */
export function useSavedTexts(
  id: string,
  given?: readonly string[],
): [readonly string[], (texts: readonly string[]) => void] {
  const [texts, setTexts] = useState(() => given ?? drafts.get().get(id)?.args.map(String) ?? [])

  function change(args: readonly string[]): void {
    setTexts(args)
    void drafts.update(id, () => (args.some(Boolean) ? { args, value: '0' } : undefined))
  }

  return [texts, change]
}
