import type { ReactNode } from 'react'
import type { Frame } from '@/evm/trace'
import { AddressChip } from '@/features/address/AddressChip'
import { DataBlock } from '@/ui/DataBlock'
import { Fact, Facts } from '@/ui/Facts'

/** Everything that a row cuts short. */
export function FrameDetails({ frame }: { frame: Frame }): ReactNode {
  return (
    <div className="mb-1 grid grid-cols-1 gap-1.5 pl-7">
      <Facts>
        <Fact label="msg.sender">
          <AddressChip address={frame.sender} full />
        </Fact>
        <Fact label="Code of">
          <AddressChip address={frame.codeAddress} full />
        </Fact>
        <Fact label="Storage of">
          <AddressChip address={frame.storageAddress} full />
        </Fact>
      </Facts>
      <DataBlock label="Input" text={frame.input} />
      {frame.output !== '0x' && <DataBlock label="Output" text={frame.output} />}
    </div>
  )
}
