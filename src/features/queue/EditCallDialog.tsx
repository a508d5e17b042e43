import { type ReactNode, useState } from 'react'
import type { Address } from 'viem'
import type { Draft, FormDraft } from '@/core/abi/arguments/draft'
import { calldataOf, rawCall } from '@/core/abi/codec/bareCalls'
import type { Param } from '@/core/abi/model'
import { takesValue } from '@/core/abi/mutability'
import { exactArgs } from '@/core/formats/links/callLink'
import { useArguments } from '@/hooks/useArguments'
import { useCallFields } from '@/hooks/useCallFields'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useTokenUnit } from '@/hooks/useToken'
import type { QueuedCall } from '@/store/queue'
import { Button } from '@/ui/Button'
import { DataBlock } from '@/ui/DataBlock'
import { Dialog } from '@/ui/Dialog'
import { contentOf, editCall } from '@/wallet/queue/changes'
import { decodeQueued } from '@/wallet/queue/queuedCall'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { ValueField } from '@/widgets/call/ValueField'

const TARGET: readonly Param[] = [{ name: 'Address to call', type: { kind: 'address' } }]
const NO_TARGET: readonly Param[] = []

interface EditCallDialogProps {
  call: QueuedCall
  position: number
  onClose(): void
}

export function EditCallDialog({ call, position, onClose }: EditCallDialogProps): ReactNode {
  const network = useNetwork()
  const known = useKnownAbis()
  const [{ fn, values }] = useState(() => decodeQueued(call, known) ?? { fn: rawCall, values: [call.data] })
  const [targetDrafts, setTargetDrafts] = useState<readonly Draft[]>(
    call.to ? [network.addressFormat.format(call.to)] : [],
  )
  const [draft, setDraft] = useState<FormDraft>(() => ({ args: exactArgs(network, fn, values), value: call.value }))
  const targetParams = call.to ? TARGET : NO_TARGET
  const target = useArguments(targetParams, targetDrafts)
  const to = target.values?.[0] as Address | undefined
  const token = useTokenUnit(to)
  const hasValue = takesValue(fn) || call.value !== '0'
  const { args, value, exact } = useCallFields(fn.inputs, draft, hasValue, token)
  const edited = exact && target.values && { to, data: calldataOf(fn, exact.values), value: exact.value }

  return (
    <Dialog title={`Edit call ${position}`} onClose={onClose}>
      <form
        noValidate
        className="grid grid-cols-1 gap-3"
        onSubmit={(event) => {
          event.preventDefault()
          if (!edited) return
          editCall(network, call.id, contentOf({ call: edited, fn }))
          onClose()
        }}
      >
        <ArgumentFields
          params={targetParams}
          drafts={targetDrafts}
          onChange={setTargetDrafts}
          parsed={target}
          showAllProblems
        />
        <ArgumentFields
          params={fn.inputs}
          drafts={draft.args}
          onChange={(next) => setDraft({ ...draft, args: next })}
          parsed={args}
          showAllProblems
          entryName={fn.name}
          token={token}
        />
        {hasValue && (
          <ValueField text={draft.value} onChange={(next) => setDraft({ ...draft, value: next })} parsed={value} />
        )}
        {edited && fn !== rawCall && <DataBlock label="Calldata" text={edited.data} />}
        <div className="flex justify-end gap-2">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" disabled={!edited}>
            Save
          </Button>
        </div>
      </form>
    </Dialog>
  )
}
