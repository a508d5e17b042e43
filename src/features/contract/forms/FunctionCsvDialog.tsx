import { BookOpen } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import type { FormDraft } from '@/core/abi/arguments/draft'
import { calldataOf } from '@/core/abi/codec/bareCalls'
import type { AbiValue, FunctionEntry } from '@/core/abi/model'
import { isReadOnly, takesValue } from '@/core/abi/mutability'
import type { NewCall } from '@/core/formats/callFile'
import { argumentSlots, valueSlot } from '@/core/formats/csv/callSlots'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import type { OpenContract } from '@/hooks/openContract'
import type { CallFields } from '@/hooks/useCallFields'
import { useScope } from '@/hooks/useScope'
import { Button } from '@/ui/Button'
import { CsvDialog } from '@/widgets/csv/CsvDialog'
import { QueueRowsButton } from '@/widgets/queue/QueueRowsButton'

interface FunctionCsvDialogProps {
  contract: OpenContract
  fn: FunctionEntry
  draft: FormDraft
  fields: CallFields
  onRead(rows: readonly AbiValue[][], value: bigint): void
  onClose(): void
}

/** One call of a function for each row of a table, to read or to queue. */
export function FunctionCsvDialog({ contract, fn, draft, fields, onRead, onClose }: FunctionCsvDialogProps): ReactNode {
  const { from } = useScope()
  const { results, context } = fields.args
  const formValue = fields.value.values?.[0]
  const slots = useMemo(
    () => [...argumentSlots(fn.inputs, draft.args, results), ...(takesValue(fn) ? [valueSlot(formValue)] : [])],
    [fn, draft.args, results, formValue],
  )
  const { length } = fn.inputs
  const argsOf = (row: readonly AbiValue[]): AbiValue[] => row.slice(0, length)
  const amountOf = (row: readonly AbiValue[] | undefined): bigint => (row?.[length] as bigint | undefined) ?? 0n
  const toNewCall = (row: readonly AbiValue[]): NewCall => ({
    call: { from, to: contract.address, data: calldataOf(fn, argsOf(row)), value: amountOf(row) },
    fn,
  })

  function actions(rows: readonly AbiValue[][]): ReactNode {
    const value = amountOf(rows[0])
    const canRead =
      (fn.outputs.length > 0 || fn.mutability === 'unknown') && rows.every((row) => amountOf(row) === value)
    function read(): void {
      onRead(rows.map(argsOf), value)
      onClose()
    }
    return (
      <>
        {(canRead || isReadOnly(fn)) && (
          <Button variant={isReadOnly(fn) ? 'primary' : 'secondary'} icon={BookOpen} onClick={read}>
            Read {counted(rows.length, 'row')}
          </Button>
        )}
        {!isReadOnly(fn) && <QueueRowsButton count={rows.length} calls={() => rows.map(toNewCall)} onAdded={onClose} />}
      </>
    )
  }

  return (
    <CsvDialog
      title={`${visibleText(fn.name)} for each row of a CSV`}
      slots={slots}
      context={context}
      entryName={fn.name}
      token={contract.token}
      onlyReads={isReadOnly(fn)}
      actions={actions}
      onClose={onClose}
    />
  )
}
