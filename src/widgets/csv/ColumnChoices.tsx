import type { ReactNode } from 'react'
import { formatValue } from '@/core/abi/codec/formatValue'
import { typeName } from '@/core/abi/typeName'
import type { Slot, Source } from '@/core/formats/csv/slot'
import { quoted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { Badge } from '@/ui/Badge'
import { Select } from '@/ui/controls'
import { Field } from '@/ui/Field'
import type { CsvRows } from './useCsvRows'

const toSource = (option: string): Source => (option === 'fallback' ? option : option ? Number(option) : undefined)

/** Which column feeds which value, and what of the table is left out. */
export function ColumnChoices({ slots, csv }: { slots: readonly Slot[]; csv: CsvRows }): ReactNode {
  const { addressFormat } = useNetwork()
  const { header, titles, body, width } = csv.layout
  const columns = Array.from(
    { length: width },
    (_, column) => `Column ${column + 1}: ${quoted((header ?? body[0])?.cells[column] ?? '')}`,
  )
  const unused = columns.filter((_, column) => !csv.matches.some(({ source }) => source === column))
  return (
    <div className="grid grid-cols-1 gap-2">
      <div className="grid grid-cols-1 gap-3 sm:grid-cols-2">
        {slots.map(({ param, label, fallback }, at) => (
          <Field
            key={at}
            label={label}
            aside={
              <span className="flex min-w-0 flex-1 items-center justify-between gap-2">
                <span className="data truncate text-muted">{typeName(param.type)}</span>
                {csv.matches[at]?.isGuessed && <Badge tone="warning">guessed</Badge>}
              </span>
            }
          >
            {(control) => (
              <Select
                {...control}
                value={csv.matches[at]?.source ?? ''}
                onChange={(event) => csv.choose(at, toSource(event.target.value))}
              >
                <option value="">Choose a column</option>
                {columns.map((name, column) => (
                  <option key={column} value={column}>
                    {name}
                  </option>
                ))}
                {fallback !== undefined && (
                  <option value="fallback">Always {quoted(formatValue(param.type, fallback, addressFormat))}</option>
                )}
              </Select>
            )}
          </Field>
        ))}
      </div>
      <p className="wrap-anywhere text-muted text-xs">
        {header ? `Row ${header.number} is the header.` : 'There is no header.'}
        {titles.map(({ number, cells }) => ` Row ${number} is left out as a title: ${quoted(cells.join(' '))}.`)}
        {unused.map((name) => ` ${name} is not used.`)}
      </p>
    </div>
  )
}
