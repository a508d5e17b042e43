import { clsx } from 'clsx'
import { CircleCheck, CircleX, Info, type LucideIcon, TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Tone, toneFill, toneText } from './tone'

const icons: Record<Tone, LucideIcon> = {
  neutral: Info,
  accent: Info,
  success: CircleCheck,
  warning: TriangleAlert,
  danger: CircleX,
}

interface NoticeProps {
  tone?: Tone
  /** `alert` for a problem that has just come up, `status` for an outcome, nothing for a standing remark. */
  role?: 'alert' | 'status'
  title?: ReactNode
  actions?: ReactNode
  className?: string
  children?: ReactNode
}

export function Notice({ tone = 'neutral', role, title, actions, className, children }: NoticeProps): ReactNode {
  const Icon = icons[tone]
  return (
    <div role={role} className={clsx('flex gap-2 rounded-md px-3 py-2', toneFill[tone], className)}>
      <Icon aria-hidden className={clsx('mt-0.5 size-4 shrink-0', toneText[tone])} />
      <div className="wrap-anywhere grid min-w-0 flex-1 gap-1">
        {title && <div className="font-medium">{title}</div>}
        {children && <div>{children}</div>}
        {actions && <div className="mt-0.5 flex flex-wrap gap-2">{actions}</div>}
      </div>
    </div>
  )
}
