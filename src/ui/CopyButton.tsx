import { Check, Copy, type LucideIcon } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { Button } from './Button'
import { copyText } from './copyText'
import { IconButton } from './IconButton'

interface CopyButtonProps {
  /** A function is called on the click, for text that is costly to make. */
  text: string | (() => string)
  label: string
  showLabel?: boolean
  icon?: LucideIcon
  className?: string
}

export function CopyButton({ text, label, showLabel, icon = Copy, className }: CopyButtonProps): ReactNode {
  const [copied, setCopied] = useState(false)

  async function copy(): Promise<void> {
    setCopied(await copyText(typeof text === 'function' ? text() : text))
    setTimeout(() => setCopied(false), 1500)
  }

  const shared = { icon: copied ? Check : icon, onClick: copy, className }
  return showLabel ? (
    <Button variant="ghost" size="sm" {...shared}>
      {label}
    </Button>
  ) : (
    <IconButton label={label} {...shared} />
  )
}
