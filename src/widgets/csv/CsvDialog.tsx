import { type ReactNode, useMemo, useState } from 'react'
import { findAirdropLayout } from '@/core/formats/airdrop/airdropLayout'
import { readTable, readTableFile, type Table } from '@/core/formats/csv/readTable'
import { plainName } from '@/core/formats/csv/slot'
import { errorMessage } from '@/core/lib/errorMessage'
import { visibleText } from '@/core/lib/visibleText'
import { Textarea } from '@/ui/controls'
import { Dialog } from '@/ui/Dialog'
import { Field } from '@/ui/Field'
import { FileButton } from '@/ui/FileButton'
import { Notice } from '@/ui/Notice'
import { AirdropReview } from './AirdropReview'
import { CsvReview, type CsvUse } from './CsvReview'

interface Loaded {
  /** Counts the tables, so that a new one starts with no choices made. */
  serial: number
  fileName?: string
  table?: Table
  problem?: string
}

/** A function such as `rescue(tokenAddress, receiver, amount)` has an airdrop's headers for its own. */
const namesToken = ({ slots }: CsvUse): boolean =>
  slots.some(({ names }) => names.some((name) => ['tokenaddress', 'tokentype'].includes(plainName(name))))

/** Turns a CSV file, or cells pasted from a spreadsheet, into one set of values for each row. */
export function CsvDialog({ title, onClose, ...use }: CsvUse & { title: string; onClose(): void }): ReactNode {
  const [text, setText] = useState('')
  const [{ serial, fileName, table, problem }, setLoaded] = useState<Loaded>({ serial: 0 })
  const airdrop = useMemo(() => table && findAirdropLayout(table.rows), [table])
  const isAirdrop = airdrop && use.queueing && !namesToken(use)
  const columnsHint = `One call for each row. Columns: ${use.slots.map(({ label }) => label).join(', ')}. A bare number is in raw units, unless you give its column another.`

  async function load(read: () => Promise<Table> | Table | undefined, name?: string): Promise<void> {
    const show = (outcome: Partial<Loaded>): void =>
      setLoaded((last) => ({ serial: last.serial + 1, fileName: name, ...outcome }))
    try {
      show({ table: await read() })
    } catch (error) {
      show({ problem: errorMessage(error) })
    }
  }

  function paste(pasted: string): void {
    setText(pasted)
    void load(() => (pasted.trim() ? readTable(pasted) : undefined))
  }

  function open(file: File): void {
    setText('')
    void load(() => readTableFile(file), file.name)
  }

  return (
    <Dialog title={title} onClose={onClose} wide>
      <Field
        label="Rows"
        aside={<FileButton label="CSV file" size="sm" accept=".csv,.tsv,.txt,text/*" onFile={open} />}
        hint={fileName ? `Read from ${visibleText(fileName)}.` : isAirdrop ? undefined : columnsHint}
      >
        {(control) => (
          <Textarea
            {...control}
            mono
            rows={fileName ? 1 : 4}
            wrap="off"
            placeholder="Paste cells from a spreadsheet, or choose a file"
            value={text}
            onChange={(event) => paste(event.target.value)}
          />
        )}
      </Field>
      {problem && (
        <Notice tone="danger" role="alert">
          {problem}
        </Notice>
      )}
      {table && isAirdrop && (
        <AirdropReview
          key={serial}
          layout={airdrop}
          delimiter={table.delimiter}
          entryName={use.entryName}
          onAdded={onClose}
        />
      )}
      {table && !isAirdrop && <CsvReview key={serial} table={table} resemblesAirdrop={Boolean(airdrop)} {...use} />}
    </Dialog>
  )
}
