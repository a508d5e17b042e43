import { clsx } from 'clsx'
import type { ComponentProps, ReactNode } from 'react'
/** Unfolds more of a long list or text, in its place. */
export function ShowMore({ className, ...rest }: ComponentProps<'button'>): ReactNode {
  return <button type="button" className={clsx('link min-h-6 text-xs', className)} {...rest} />
}
