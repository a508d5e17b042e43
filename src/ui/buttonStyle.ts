import { clsx } from 'clsx'

export type ButtonVariant = 'primary' | 'secondary' | 'ghost' | 'danger'
export type ControlSize = 'sm' | 'md'

const variants: Record<ButtonVariant, string> = {
  primary: 'border-transparent bg-accent text-on-accent hover:opacity-90',
  secondary: 'border-line bg-surface text-ink shadow-xs hover:bg-raised',
  ghost: 'border-transparent text-muted hover:bg-raised hover:text-ink',
  danger: 'border-danger/40 bg-surface text-danger hover:bg-danger-soft',
}

/** The look of a button, for links and menu triggers that should have it too. */
export function buttonStyle(variant: ButtonVariant = 'secondary', size: ControlSize = 'md'): string {
  return clsx(
    'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-md border font-medium font-sans whitespace-nowrap',
    'disabled:opacity-50 aria-pressed:border-accent aria-pressed:bg-accent-soft aria-pressed:text-accent',
    size === 'sm' ? 'h-6.5 px-2 text-xs' : 'h-8 px-3 text-sm',
    variants[variant],
  )
}

export function iconButtonStyle(size: ControlSize = 'sm'): string {
  return clsx(
    'inline-flex shrink-0 items-center justify-center rounded-md text-muted hover:bg-raised hover:text-ink',
    'disabled:opacity-40 aria-pressed:text-accent',
    size === 'sm' ? 'size-6' : 'size-8',
  )
}
