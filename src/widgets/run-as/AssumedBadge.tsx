import { Lightbulb } from 'lucide-react'
import type { ReactNode } from 'react'
import { Badge } from '@/ui/Badge'

/** Marks a result that rests on assumptions. */
export function AssumedBadge(): ReactNode {
  return (
    <Badge tone="warning" icon={Lightbulb}>
      What if
    </Badge>
  )
}
