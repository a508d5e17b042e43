import { type ReactNode, useState } from 'react'

const PAGE = 30

/** The items of a list, a page at a time. */
export function Capped<Item>({
  items,
  children,
}: {
  items: readonly Item[]
  children(item: Item, index: number): ReactNode
}): ReactNode {
  const [shown, setShown] = useState(PAGE)
  return (
    <>
      {items.slice(0, shown).map(children)}
      {items.length > shown && (
        <li className="px-2.5 py-1">
          <button type="button" className="link min-h-6 text-xs" onClick={() => setShown(shown + 4 * PAGE)}>
            Show more ({(items.length - shown).toLocaleString('en')} left)
          </button>
        </li>
      )}
    </>
  )
}
