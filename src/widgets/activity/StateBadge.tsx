import {
  Ban,
  Check,
  CircleHelp,
  Clock,
  FastForward,
  type LucideIcon,
  Replace,
  RotateCcw,
  TimerOff,
  Users,
  Wallet,
  X,
} from 'lucide-react'
import type { ReactNode } from 'react'
import type { ActivityEntry, ActivityState } from '@/store/activity'
import { Badge } from '@/ui/Badge'
import type { Tone } from '@/ui/tone'

const looks: Record<ActivityState, [word: string, tone: Tone, icon: LucideIcon]> = {
  signing: ['Waiting for the wallet', 'accent', Wallet],
  pending: ['Pending', 'accent', Clock],
  notFound: ['Not found', 'warning', CircleHelp],
  confirmed: ['Confirmed', 'success', Check],
  reverted: ['Reverted', 'danger', X],
  cancelled: ['Cancelled', 'neutral', Ban],
  replaced: ['Replaced', 'warning', Replace],
  expired: ['Expired', 'warning', TimerOff],
  unverified: ['Outcome unknown', 'warning', CircleHelp],
  rejected: ['Rejected', 'neutral', Ban],
  reset: ['Chain reset', 'neutral', RotateCcw],
  notSent: ['Not sent', 'danger', X],
}

const PROPOSED = ['Proposed', 'accent', Users] as const

export function StateBadge({ entry }: { entry: Pick<ActivityEntry, 'state' | 'spedUp' | 'proposal'> }): ReactNode {
  const [word, tone, icon] = entry.proposal && entry.state === 'pending' ? PROPOSED : looks[entry.state]
  return (
    <span className="inline-flex shrink-0 gap-1">
      {entry.spedUp && <Badge icon={FastForward}>Sped up</Badge>}
      <Badge tone={tone} icon={icon}>
        {word}
      </Badge>
    </span>
  )
}
