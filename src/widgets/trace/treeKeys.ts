const ITEM = '[role=treeitem]'

/** The tree item that a key moves the focus to, if it moves it. */
export function itemAfterKey(item: HTMLElement, key: string): HTMLElement | null | undefined {
  const items = [...(item.closest('[role=tree]')?.querySelectorAll<HTMLElement>(ITEM) ?? [])]
  const moves: Record<string, HTMLElement | null | undefined> = {
    ArrowDown: items[items.indexOf(item) + 1],
    ArrowUp: items[items.indexOf(item) - 1],
    ArrowRight: item.querySelector<HTMLElement>(ITEM),
    ArrowLeft: item.parentElement?.closest<HTMLElement>(ITEM),
    Home: items[0],
    End: items.at(-1),
  }
  return moves[key]
}
