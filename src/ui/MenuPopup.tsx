import { Menu as Base } from '@base-ui/react/menu'
import { type FocusEvent, type ReactNode, useRef } from 'react'
import { MenuParts } from './menuParts'

const parts = { Item: Base.Item, Separator: Base.Separator }

interface MenuPopupProps {
  anchor: HTMLElement
  byKeyboard: boolean
  onClose(): void
  children: ReactNode
}

export function MenuPopup({ anchor, byKeyboard, onClose, children }: MenuPopupProps): ReactNode {
  const hadFocus = useRef(false)

  function enter({ currentTarget }: FocusEvent): void {
    if (hadFocus.current) return
    hadFocus.current = true
    if (byKeyboard) currentTarget.querySelector<HTMLElement>('[role=menuitem]:not([data-disabled])')?.focus()
  }

  return (
    <Base.Root open onOpenChange={(isOpen) => isOpen || onClose()}>
      {/* Outside a modal dialog the menu would be inert, and outside a landmark hard to find. */}
      <Base.Portal container={anchor.closest<HTMLElement>('dialog, main, header, nav, aside')}>
        <Base.Positioner anchor={anchor} sideOffset={4} align="end" positionMethod="fixed" className="z-40">
          <Base.Popup
            aria-label={anchor.ariaLabel ?? anchor.textContent}
            finalFocus={false}
            onFocus={enter}
            className="card max-h-(--available-height) min-w-44 max-w-[calc(100vw-1rem)] overflow-y-auto p-1 font-sans text-sm shadow-popup outline-none"
          >
            <MenuParts value={parts}>{children}</MenuParts>
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
  )
}
