import { clsx } from 'clsx'
import type { ReactNode } from 'react'

/** Keeps a long list from pushing the totals and the button away. The keyboard can scroll it. */
export function ScrollBox({
  label,
  className,
  children,
}: {
  label: string
  className: string
  children: ReactNode
}): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: what scrolls must take the focus.
    <section aria-label={label} tabIndex={0} className={clsx('relative overflow-y-auto', className)}>
      {children}
    </section>
  )
}

/** Every message about a file. */
export function Messages({ label, lines }: { label: string; lines: readonly string[] }): ReactNode {
  return (
    <ScrollBox label={label} className="max-h-44">
      <ul className="grid gap-1">
        {lines.map((line, at) => (
          <li key={at}>{line}</li>
        ))}
      </ul>
    </ScrollBox>
  )
}
