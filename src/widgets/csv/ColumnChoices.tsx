import { Fragment, type ReactNode } from 'react'
import { formatValue, inUnits } from '@/core/abi/codec/formatValue'
import type { AbiValue } from '@/core/abi/model'
import { typeName } from '@/core/abi/typeName'
import { unitChoices } from '@/core/formats/csv/columnUnit'
import type { Slot, Source } from '@/core/formats/csv/slot'
import { quoted } from '@/core/lib/words'
import { Badge } from '@/ui/Badge'
import { Select } from '@/ui/controls'
import { Field } from '@/ui/Field'
import type { CsvRows } from './useCsvRows'

const toSource = (option: string): Source =>
  option === 'fallback' || option === 'form' ? option : option ? Number(option) : undefined

/** No unit is spelled like this. */
const UNCHOSEN = '?'

function UnitChoice({ slot, at, csv }: { slot: Slot; at: number; csv: CsvRows }): ReactNode {
  const { source, unit } = csv.matches[at] ?? {}
  const words = [...new Set([...unitChoices(slot), ...(unit ? [unit] : [])])]
  if (typeof source !== 'number' || words.length === 0) return null
  return (
    <Field label={`Unit of ${slot.label}`}>
      {(control) => (
        <Select {...control} value={unit ?? UNCHOSEN} onChange={({ target }) => csv.choose(at, { unit: target.value })}>
          {unit === undefined && <option value={UNCHOSEN}>Choose a unit</option>}
          <option value="">Raw units</option>
          {words.map((word) => (
            <option key={word} value={word}>
              {word.replace(/^e(\d+)$/, 'Tokens with $1 decimals')}
            </option>
          ))}
        </Select>
      )}
    </Field>
  )
}

function ColumnChoice({
  slot,
  at,
  csv,
  columns,
}: {
  slot: Slot
  at: number
  csv: CsvRows
  columns: string[]
}): ReactNode {
  const { param, label, fallback, formValue, unit } = slot
  const spelled = (value: AbiValue): string =>
    quoted(
      unit && typeof value === 'bigint'
        ? inUnits(value, unit)
        : formatValue(param.type, value, csv.context.addressFormat),
    )
  return (
    <Field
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
          onChange={({ target }) => csv.choose(at, { source: toSource(target.value) })}
        >
          <option value="">Choose a column</option>
          {columns.map((name, column) => (
            <option key={column} value={column}>
              {name}
            </option>
          ))}
          {fallback !== undefined && <option value="fallback">Always {spelled(fallback)}</option>}
          {formValue !== undefined && <option value="form">Always {spelled(formValue)}, from the form</option>}
        </Select>
      )}
    </Field>
  )
}

/** Which column feeds which value and in what unit, and what of the table is left out. */
export function ColumnChoices({ csv }: { csv: CsvRows }): ReactNode {
  const { header, titles, body, width } = csv.layout
  const columns = Array.from(
    { length: width },
    (_, column) => `Column ${column + 1}: ${quoted((header ?? body[0])?.cells[column] ?? '')}`,
  )
  const unused = columns.filter((_, column) => !csv.matches.some(({ source }) => source === column))
  return (
    <div className="grid grid-cols-1 gap-2">
      <div className="grid grid-cols-1 items-end gap-3 sm:grid-cols-[repeat(auto-fit,minmax(10rem,1fr))]">
        {csv.slots.map((slot, at) => (
          <Fragment key={at}>
            <ColumnChoice {...{ slot, at, csv, columns }} />
            <UnitChoice {...{ slot, at, csv }} />
          </Fragment>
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
