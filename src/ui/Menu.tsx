import { clsx } from 'clsx'
import type { LucideIcon } from 'lucide-react'
import { ChevronDown } from 'lucide-react'
import { type ComponentProps, cloneElement, type ReactElement, type ReactNode, useContext, useState } from 'react'
import { Boundary } from './Boundary'
import { Button } from './Button'
import type { ButtonVariant } from './buttonStyle'
import { lazyNamed } from './lazyNamed'
import { MenuParts } from './menuParts'

// Base UI is a sixth of a contract page's weight, so it loads when a menu is about to open.
const MenuPopup = lazyNamed(async () => (await import('./MenuPopup')).MenuPopup)

interface MenuProps {
  /** A Button or an IconButton. */
  trigger: ReactElement<ComponentProps<'button'>>
  children: ReactNode
}

export function Menu({ trigger, children }: MenuProps): ReactNode {
  const [opened, setOpened] = useState<{ anchor: HTMLElement; byKeyboard: boolean }>()

  function close(): void {
    // At once, so that a dialog which the chosen item opens gives the focus back to the trigger too.
    opened?.anchor.focus()
    setOpened(undefined)
  }

  return (
    <>
      {cloneElement(trigger, {
        'aria-haspopup': 'menu',
        'aria-expanded': opened !== undefined,
        onPointerEnter: MenuPopup.preload,
        onFocus: MenuPopup.preload,
        onClick: ({ currentTarget: anchor, detail }) =>
          setOpened(opened ? undefined : { anchor, byKeyboard: detail === 0 }),
        onKeyDown(event) {
          if (event.key !== 'ArrowDown' && event.key !== 'ArrowUp') return
          event.preventDefault()
          setOpened({ anchor: event.currentTarget, byKeyboard: true })
        },
      })}
      {opened && (
        <Boundary name="The menu" fallback={null}>
          <MenuPopup {...opened} onClose={close}>
            {children}
          </MenuPopup>
        </Boundary>
      )}
    </>
  )
}

/** A menu under a small text button. */
export function LabelledMenu({
  label,
  variant = 'ghost',
  children,
}: {
  label: string
  variant?: ButtonVariant
  children: ReactNode
}): ReactNode {
  const trigger = (
    <Button variant={variant} size="sm">
      {label}
      <ChevronDown aria-hidden className="-mr-1 -ml-0.5 size-3" />
    </Button>
  )
  return <Menu trigger={trigger}>{children}</Menu>
}

interface MenuItemProps {
  icon?: LucideIcon
  danger?: boolean
  disabled?: boolean
  onSelect(): void
  children: ReactNode
}

export function MenuItem({ icon: Icon, danger, disabled, onSelect, children }: MenuItemProps): ReactNode {
  const Base = useContext(MenuParts)
  if (!Base) return null
  return (
    <Base.Item
      disabled={disabled}
      onClick={onSelect}
      className={clsx(
        'flex min-h-8 cursor-pointer items-center gap-2 rounded px-2 -outline-offset-2 data-highlighted:bg-raised data-disabled:opacity-50',
        danger ? 'text-danger' : 'text-ink',
      )}
    >
      {Icon && <Icon aria-hidden className={clsx('size-3.5 shrink-0', !danger && 'text-muted')} />}
      {children}
    </Base.Item>
  )
}

export function MenuSeparator(): ReactNode {
  const Base = useContext(MenuParts)
  return Base && <Base.Separator className="-mx-1 my-1 h-px bg-line" />
}
