import { type ReactNode, useState } from 'react'
import { grouped } from '@/core/lib/words'
import { ShowMore } from './ShowMore'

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
          <ShowMore onClick={() => setShown(shown + 4 * PAGE)}>
            Show more ({grouped(items.length - shown)} left)
          </ShowMore>
        </li>
      )}
    </>
  )
}
