import { type ReactNode, useMemo } from 'react'
import { size } from 'viem'
import { decodeFrame } from '@/core/actions/trace/decodeFrame'
import { actionName, frameFailureText } from '@/core/actions/trace/wording'
import { gasWord } from '@/core/chain/network'
import { borrowsCode, isCreation } from '@/core/evm/frames'
import { type Frame, REVERTED } from '@/core/evm/trace'
import { counted, grouped } from '@/core/lib/words'
import { useDecodeContext } from '@/hooks/useDecodeContext'
import { useNetwork } from '@/hooks/useNetwork'
import { Badge } from '@/ui/Badge'
import { AddressChip } from '@/widgets/address/AddressChip'
import { NativeAmount } from '@/widgets/values/NativeAmount'
import { InlineValues } from './InlineValues'
import { Returned } from './Returned'
import type { Mark } from './treeModel'

const STIPEND = 2_300n

function Detail({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <span className="inline-flex min-h-6 items-center gap-1">
      <span className="whitespace-nowrap text-muted">{label} </span>
      {children}{' '}
    </span>
  )
}

function Circumstances({ frame }: { frame: Frame }): ReactNode {
  const network = useNetwork()
  const { kind, sender, target, codeAddress, storageAddress, value, gas, gasUsed } = frame
  return (
    <div className="flex flex-wrap gap-x-3 text-xs">
      <Detail label={kind === 'selfdestruct' ? 'of' : 'msg.sender'}>
        <AddressChip address={sender} compact />
      </Detail>
      {borrowsCode(kind) && (
        <Detail label="storage of">
          <AddressChip address={storageAddress} compact />
        </Detail>
      )}
      {codeAddress !== target && (
        <Detail label="EIP-7702 code of">
          <AddressChip address={codeAddress} compact />
        </Detail>
      )}
      {value > 0n && (
        <Detail label={kind === 'delegatecall' ? 'inherited value' : 'value'}>
          <NativeAmount value={value} />
        </Detail>
      )}
      {kind !== 'selfdestruct' && (
        <Detail label={gasWord(network)}>
          <span className="data">
            {grouped(gasUsed)}
            <span className="text-muted">
              {' '}
              of {grouped(gas)}
              {gas === STIPEND && ' (stipend)'}
            </span>
          </span>
        </Detail>
      )}
    </div>
  )
}

/** What a call was and how it ended: the text of its row in the tree. */
export function FrameSummary({
  frame,
  marks = [],
  reasonKnown,
}: {
  frame: Frame
  marks?: readonly Mark[]
  reasonKnown: boolean
}): ReactNode {
  const context = useDecodeContext()
  const decoded = useMemo(() => decodeFrame(frame, context.known), [frame, context])
  const { kind, target, input, output, error, storageAddress } = frame
  const { call } = decoded
  const undecoded = size(input) - (isCreation(kind) || frame.runs === 'precompile' ? 0 : 4)
  const isBare = input === '0x' && frame.runs === 'nothing'
  return (
    <>
      <div className="data leading-6">
        <Badge tone={borrowsCode(kind) ? 'accent' : 'neutral'} className="mr-1 align-middle">
          {kind.toUpperCase()}
        </Badge>{' '}
        {kind === 'selfdestruct' && <span className="font-sans text-muted">paying </span>}
        {!(isCreation(kind) && error) && <AddressChip address={target} compact />}
        {!isBare && (
          <>
            .<span className="font-semibold">{actionName(frame, context)}</span>(
            {call ? (
              <InlineValues
                params={call.fn.inputs}
                values={call.values}
                entry={{ name: call.fn.name, address: storageAddress }}
              />
            ) : (
              undecoded > 0 && <span className="text-muted">{counted(undecoded, 'byte')}</span>
            )}
            )
          </>
        )}
        {!error && output !== '0x' && !isCreation(kind) && (
          <>
            <span className="text-muted"> → </span>
            <Returned frame={frame} decoded={decoded} />
          </>
        )}{' '}
        {call?.fn.isGuessed && (
          <Badge tone="warning" className="mr-1 align-middle" title="Its name and types are inferred from the bytecode">
            guessed
          </Badge>
        )}
        {marks.map(({ label, tone }, index) => (
          <Badge key={index} tone={tone} className="mr-1 align-middle">
            {label}
          </Badge>
        ))}
      </div>
      {error && (
        <div className="wrap-anywhere text-danger text-xs">
          {error === REVERTED ? 'Reverted' : 'Failed'}
          {reasonKnown && `: ${frameFailureText(frame, context)}`}{' '}
        </div>
      )}
      <Circumstances frame={frame} />
    </>
  )
}
