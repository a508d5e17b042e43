import { useQuery } from '@tanstack/react-query'
import { BookOpen } from 'lucide-react'
import { type ReactNode, useCallback, useMemo } from 'react'
import type { FormDraft } from '@/core/abi/arguments/draft'
import { calldataOf } from '@/core/abi/codec/bareCalls'
import type { AbiValue, FunctionEntry } from '@/core/abi/model'
import { isReadOnly } from '@/core/abi/mutability'
import type { NewCall } from '@/core/formats/callFile'
import { functionSlots } from '@/core/formats/csv/callSlots'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import type { OpenContract } from '@/hooks/openContract'
import type { CallFields } from '@/hooks/useCallFields'
import { useNetwork } from '@/hooks/useNetwork'
import { useScope } from '@/hooks/useScope'
import { tokenQuery } from '@/hooks/useToken'
import { Button } from '@/ui/Button'
import { CsvDialog } from '@/widgets/csv/CsvDialog'

interface FunctionCsvDialogProps {
  contract: OpenContract
  fn: FunctionEntry
  draft: FormDraft
  fields: CallFields
  onRead(rows: readonly AbiValue[][], value: bigint): void
  onClose(): void
}

const argsOf = ({ inputs }: FunctionEntry, row: readonly AbiValue[]): AbiValue[] => row.slice(0, inputs.length)

const amountOf = ({ inputs }: FunctionEntry, row: readonly AbiValue[] | undefined): bigint =>
  (row?.[inputs.length] as bigint | undefined) ?? 0n

/** One call of a function for each row of a table, to read or to queue. */
export function FunctionCsvDialog({ contract, fn, draft, fields, onRead, onClose }: FunctionCsvDialogProps): ReactNode {
  const { from } = useScope()
  const { context } = fields.args
  const { address } = contract
  // Every row may be scaled by the token's decimals, so they are read again.
  useQuery({ ...tokenQuery(useNetwork(), address), refetchOnMount: 'always' })
  const slots = useMemo(() => functionSlots(fn, draft, context), [fn, draft, context])
  const toCall = useCallback(
    (row: readonly AbiValue[]): NewCall => ({
      call: { from, to: address, data: calldataOf(fn, argsOf(fn, row)), value: amountOf(fn, row) },
      fn,
    }),
    [from, address, fn],
  )

  function actions(rows: readonly AbiValue[][]): ReactNode {
    const value = amountOf(fn, rows[0])
    const canRead =
      (fn.outputs.length > 0 || fn.mutability === 'unknown') && rows.every((row) => amountOf(fn, row) === value)
    function read(): void {
      onRead(
        rows.map((row) => argsOf(fn, row)),
        value,
      )
      onClose()
    }
    return (
      (canRead || isReadOnly(fn)) && (
        <Button variant={isReadOnly(fn) ? 'primary' : 'secondary'} icon={BookOpen} onClick={read}>
          Read {counted(rows.length, 'row')}
        </Button>
      )
    )
  }

  return (
    <CsvDialog
      title={`${visibleText(fn.name)} for each row of a CSV`}
      slots={slots}
      context={context}
      entryName={fn.name}
      queueing={isReadOnly(fn) ? undefined : { sender: from, toCall, onAdded: onClose }}
      actions={actions}
      onClose={onClose}
    />
  )
}
