import { clsx } from 'clsx'
import { ChevronDown, Search } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'

const box =
  'w-full min-w-0 rounded-md border border-control/70 bg-surface px-2.5 text-ink placeholder:font-sans placeholder:text-muted focus-visible:border-accent focus-visible:outline-1 focus-visible:outline-offset-0 disabled:opacity-60 aria-invalid:border-danger aria-invalid:outline-danger'

/** Autocorrection would change what gets signed. */
const verbatim = { spellCheck: false, autoComplete: 'off', autoCorrect: 'off', autoCapitalize: 'off' } as const

export function Input({ mono, className, ...rest }: ComponentProps<'input'> & { mono?: boolean }): ReactNode {
  return <input {...verbatim} className={clsx(box, 'h-8', mono && 'data', className)} {...rest} />
}

export function Textarea({ mono, className, ...rest }: ComponentProps<'textarea'> & { mono?: boolean }): ReactNode {
  return <textarea {...verbatim} className={clsx(box, 'block py-1.5', mono && 'data', className)} {...rest} />
}

export function SearchInput({ className, ...rest }: ComponentProps<'input'>): ReactNode {
  return (
    <div className={clsx('relative', className)}>
      <Search aria-hidden className="pointer-events-none absolute top-2.25 left-2.5 size-3.5 text-muted" />
      <Input type="search" className="pl-8" {...rest} />
    </div>
  )
}

export function Select({ className, ...rest }: ComponentProps<'select'>): ReactNode {
  return (
    <span className={clsx('relative block', className)}>
      <select className={clsx(box, 'h-8 appearance-none truncate pr-7')} {...rest} />
      <ChevronDown aria-hidden className="pointer-events-none absolute top-2.25 right-2 size-3.5 text-muted" />
    </span>
  )
}

export function Checkbox({ children, className, ...rest }: ComponentProps<'input'>): ReactNode {
  return (
    <label className={clsx('inline-flex min-h-6 cursor-pointer items-center gap-2', className)}>
      <input type="checkbox" className="size-4 shrink-0 accent-accent" {...rest} />
      <span>{children}</span>
    </label>
  )
}
