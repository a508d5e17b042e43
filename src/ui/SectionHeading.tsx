import { clsx } from 'clsx'
import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Tone } from './tone'
import { toneText } from './tone'

interface SectionHeadingProps {
  title: string
  hint?: string
  icon?: LucideIcon
  iconTone?: Tone
}

export function SectionHeading({ title, hint, icon: Icon, iconTone = 'neutral' }: SectionHeadingProps): ReactNode {
  return (
    <div className="mb-1.5 flex flex-wrap items-center gap-x-1.5">
      {Icon && <Icon aria-hidden className={clsx('size-3.5', toneText[iconTone])} />}
      <h2 className="font-semibold">{title}</h2>
      {hint && <span className="text-muted text-xs">{hint}</span>}
    </div>
  )
}
