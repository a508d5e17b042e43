import { clsx } from 'clsx'
import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import { type ControlSize, iconButtonStyle } from './buttonStyle'

interface IconButtonProps extends Omit<ComponentProps<'button'>, 'children'> {
  icon: LucideIcon
  label: string
  size?: ControlSize
}

export function IconButton({ icon: Icon, label, size = 'sm', className, ...rest }: IconButtonProps): ReactNode {
  return (
    <button type="button" aria-label={label} title={label} className={clsx(iconButtonStyle(size), className)} {...rest}>
      <Icon aria-hidden className={size === 'sm' ? 'size-3.5' : 'size-4'} />
    </button>
  )
}
