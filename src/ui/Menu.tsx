import { Menu as Base } from '@base-ui/react/menu'
import { clsx } from 'clsx'
import type { LucideIcon } from 'lucide-react'
import { ChevronDown } from 'lucide-react'
import { type ReactElement, type ReactNode, useState } from 'react'
import { Button } from './Button'
import type { ButtonVariant } from './buttonStyle'

/** `trigger` is a Button or an IconButton. Too heavy for the first screen: reach it only from lazy code. */
export function Menu({ trigger, children }: { trigger: ReactElement; children: ReactNode }): ReactNode {
  const [button, setButton] = useState<HTMLElement | null>(null)
  return (
    <Base.Root>
      <Base.Trigger ref={setButton} render={trigger} />
      {/* Outside a modal dialog the menu would be inert, and outside a landmark hard to find. */}
      <Base.Portal container={button?.closest<HTMLElement>('dialog, main, header, nav, aside')}>
        <Base.Positioner sideOffset={4} align="end" positionMethod="fixed" className="z-40">
          <Base.Popup className="card max-h-(--available-height) min-w-44 max-w-[calc(100vw-1rem)] overflow-y-auto p-1 font-sans text-sm shadow-popup outline-none">
            {children}
          </Base.Popup>
        </Base.Positioner>
      </Base.Portal>
    </Base.Root>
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
  return <Base.Separator className="-mx-1 my-1 h-px bg-line" />
}
