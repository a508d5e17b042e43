import { clsx } from 'clsx'

/** A row of the tree. It takes one line until it is selected, so names that arrive later move nothing. */
export const rowStyle = (isSelected: boolean, isMatch: boolean): string =>
  clsx(
    'group/row relative flex scroll-my-24 items-start gap-1 rounded outline-accent -outline-offset-1',
    isSelected ? 'bg-accent-soft' : isMatch ? 'bg-warning-soft' : 'hover:bg-canvas',
  )

/** Selected, it takes a few lines at most: a batch could fill the window, and the details have the rest. */
export const lineStyle = (isSelected: boolean): string =>
  clsx(
    'data relative min-w-0 leading-6',
    isSelected ? '@md:line-clamp-4 line-clamp-6' : 'h-6 truncate [&_*]:max-w-none [&_*]:flex-nowrap',
  )

/** A row's buttons show under the pointer or the focus, and on the selected row. */
export const toolsStyle = (isSelected: boolean): string =>
  clsx(
    'flex shrink-0',
    isSelected ? '@max-md:flex-col' : '@max-md:hidden opacity-0 focus-within:opacity-100 group-hover/row:opacity-100',
  )
