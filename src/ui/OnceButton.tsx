import type { ReactNode } from 'react'
import { Button, type ButtonProps } from './Button'

/** A button for what must not happen twice by accident: a double click or a held key presses it once. */
export function OnceButton({ onPress, ...rest }: Omit<ButtonProps, 'onClick'> & { onPress(): void }): ReactNode {
  return (
    <Button
      {...rest}
      onClick={(event) => event.detail <= 1 && onPress()}
      onKeyDown={(event) => event.repeat && event.key === 'Enter' && event.preventDefault()}
    />
  )
}
