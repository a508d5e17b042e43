import { clsx } from 'clsx'
import { Radio } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Address } from 'viem'
import { decodeLog } from '@/core/abi/codec/decodeLog'
import type { Param } from '@/core/abi/model'
import { isNativeTransferLog } from '@/core/evm/analysis/tokenLogs'
import type { Log } from '@/core/evm/trace'
import { clipped } from '@/core/lib/words'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { Badge } from '@/ui/Badge'
import { AddressChip } from '@/widgets/address/AddressChip'
import { InlineValues } from './InlineValues'

interface EventLineProps {
  log: Log
  /** The contract whose frame shows it; another emitter is named. */
  within: Address
  /** A revert took it back. */
  undone: boolean
}

const asHash = (param: Param): Param => ({
  name: `hash of ${param.name || 'value'}`,
  type: { kind: 'bytes', size: 32 },
})

export function EventLine({ log, within, undone }: EventLineProps): ReactNode {
  const decoded = decodeLog(useKnownAbis().forAddress(log.address), log)
  const isNative = isNativeTransferLog(log)
  return (
    <div className="flex gap-1 py-0.5">
      <Radio role="img" aria-label="Event" className="m-1.25 size-3.5 shrink-0 text-accent" />
      <div className={clsx('data min-w-0 leading-6', undone && 'text-muted')}>
        {isNative ? (
          <Badge className="mr-1">Native currency</Badge>
        ) : (
          log.address !== within && (
            <>
              <AddressChip address={log.address} compact />.
            </>
          )
        )}
        {decoded ? (
          <>
            <span className="font-semibold">{decoded.event.name}</span>(
            <InlineValues
              params={decoded.event.inputs.map((param, index) => (decoded.hashed[index] ? asHash(param) : param))}
              values={decoded.values}
              entry={isNative ? undefined : { name: decoded.event.name, address: log.address }}
            />
            )
          </>
        ) : (
          `Unknown event: topics [${log.topics.join(', ')}], data ${clipped(log.data, 130)}`
        )}{' '}
        {decoded?.guessed && <Badge>Guessed</Badge>} {undone && <Badge>Undone</Badge>}
      </div>
    </div>
  )
}
