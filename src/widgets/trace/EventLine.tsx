import { clsx } from 'clsx'
import { Radio } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { decodeLog } from '@/core/abi/codec/decodeLog'
import { describeEvent } from '@/core/actions/trace/describeCall'
import { isNativeTransferLog } from '@/core/evm/analysis/tokenLogs'
import type { Log } from '@/core/evm/trace'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { Badge } from '@/ui/Badge'
import { PhraseView } from './PhraseView'

interface EventLineProps {
  log: Log
  /** The contract whose frame shows it; another emitter is named. */
  within: Address
  /** A revert took it back. */
  undone: boolean
}

export function EventLine({ log, within, undone }: EventLineProps): ReactNode {
  const known = useKnownAbis()
  const decoded = decodeLog(known.forAddress(log.address), log)
  return (
    <div className="flex gap-1 py-0.5">
      <Radio role="img" aria-label="Event" className="m-1.25 size-3.5 shrink-0 text-accent" />
      <div className={clsx('data min-w-0 leading-6', undone && 'text-muted')}>
        {isNativeTransferLog(log) && <Badge className="mr-1">Native currency</Badge>}
        <PhraseView phrase={describeEvent(log, decoded, within, known)} /> {decoded?.guessed && <Badge>Guessed</Badge>}{' '}
        {undone && <Badge>Undone</Badge>}
      </div>
    </div>
  )
}
