import type { ReactNode } from 'react'
import type { DecodedFrame } from '@/core/actions/trace/decodeFrame'
import type { Frame } from '@/core/evm/trace'
import { clipped } from '@/core/lib/words'
import { InlineValues } from './InlineValues'

/** A successful call's result: decoded, or else its first bytes. */
export function Returned({ frame, decoded, full }: { frame: Frame; decoded: DecodedFrame; full?: boolean }): ReactNode {
  const { call, returned } = decoded
  const entry = call && { name: call.fn.name, address: frame.storageAddress }
  return (
    <span className="data">
      {returned ? <InlineValues {...returned} entry={entry} full={full} /> : clipped(frame.output, 66)}
    </span>
  )
}
