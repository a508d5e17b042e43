import type { ReactNode } from 'react'
import type { Frame } from '@/core/evm/trace'
import { decodeFrame } from '@/core/explain/decodeFrame'
import { visibleText } from '@/core/lib/visibleText'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useTokenUnit } from '@/hooks/useToken'
import { DataBlock } from '@/ui/DataBlock'
import { AddressChip } from '@/widgets/address/AddressChip'
import { GuessMark } from '@/widgets/values/GuessMark'
import { ValueList } from '@/widgets/values/ValueList'
import { ValueRow } from '@/widgets/values/ValueTree'

/** Everything that a row cuts short. */
export function FrameDetails({ frame }: { frame: Frame }): ReactNode {
  const { sender, codeAddress, storageAddress, input, output } = frame
  const { call, returned } = decodeFrame(frame, useKnownAbis())
  const entry = { entryName: call?.fn.name, token: useTokenUnit(storageAddress) }
  return (
    <div className="mb-1 ml-7 grid grid-cols-1 gap-1.5 rounded-md border border-line p-2">
      <div>
        {Object.entries({ 'msg.sender': sender, 'Code of': codeAddress, 'Storage of': storageAddress }).map(
          ([label, address]) => (
            <ValueRow key={label} label={label}>
              <AddressChip address={address} full />
            </ValueRow>
          ),
        )}
      </div>
      {call && (
        <p className="data text-muted">
          {visibleText(call.fn.signature)}
          {call.fn.isGuessed && <GuessMark />}
        </p>
      )}
      {call && <ValueList params={call.fn.inputs} values={call.values} {...entry} />}
      <DataBlock label="Input" text={input} />
      {returned && <ValueList {...returned} {...entry} />}
      {output !== '0x' && <DataBlock label="Output" text={output} />}
    </div>
  )
}
