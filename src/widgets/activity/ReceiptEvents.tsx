import { Radio } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { decodeLog } from '@/core/abi/codec/decodeLog'
import { visibleText } from '@/core/lib/visibleText'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useTokenUnit } from '@/hooks/useToken'
import type { Mined } from '@/store/activity'
import { AddressChip } from '@/widgets/address/AddressChip'
import { GuessMark } from '@/widgets/values/GuessMark'
import { ValueList } from '@/widgets/values/ValueList'

const MAX_SHOWN = 10

export function ReceiptEvents({ mined, to }: { mined: Mined; to: Address | undefined }): ReactNode {
  const shown = mined.logs.slice(0, MAX_SHOWN)
  if (shown.length === 0) return <p className="text-muted text-xs">It emitted no event.</p>
  return (
    <ul aria-label="Emitted events" className="grid grid-cols-1 gap-0.5">
      {shown.map((log, index) => (
        <ReceiptEvent key={index} log={log} isForeign={log.address !== to} />
      ))}
      {mined.logCount > shown.length && (
        <li className="text-muted text-xs">
          {mined.logCount - shown.length} more: open the transaction to see them all.
        </li>
      )}
    </ul>
  )
}

function ReceiptEvent({ log, isForeign }: { log: Mined['logs'][number]; isForeign: boolean }): ReactNode {
  const decoded = decodeLog(useKnownAbis().forAddress(log.address), log)
  const token = useTokenUnit(log.address)
  return (
    <li className="flex gap-1.5">
      <Radio aria-hidden className="mt-1.25 size-3.5 shrink-0 text-muted" />
      <div className="flex min-h-6 min-w-0 flex-wrap items-center gap-x-2">
        {isForeign && <AddressChip address={log.address} compact />}
        <span className="data font-semibold">{decoded ? visibleText(decoded.event.name) : 'Unknown event'}</span>
        {decoded ? (
          <ValueList
            params={decoded.event.inputs}
            values={decoded.values}
            entryName={decoded.event.name}
            token={token}
            compact
          />
        ) : (
          <span className="data text-muted">{log.topics[0] ?? 'with no topic'}</span>
        )}
        {decoded?.guessed && <GuessMark />}
      </div>
    </li>
  )
}
