import type { ReactNode } from 'react'
import { isHashed } from '@/core/abi/codec/decodeLog'
import type { EventEntry, Param } from '@/core/abi/model'
import { typeName } from '@/core/abi/typeName'
import { argumentKey } from '@/core/chain/logs/eventFilter'
import { visibleText } from '@/core/lib/visibleText'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { type FilterLink, setWhere } from './filterLink'
import { useDebouncedText } from './useDebouncedText'

const MAX_SHARED_FIELDS = 6

/** Every argument of the chosen event. With none chosen, the named ones that events have most often. */
function filterableArguments(events: readonly EventEntry[], signature: string | undefined): Map<string, Param> {
  const chosen = events.filter((event) => !signature || event.signature === signature)
  const all = chosen.flatMap(({ inputs }) =>
    inputs.map((param, position) => [argumentKey(inputs, position), param] as const),
  )
  if (signature) return new Map(all)
  const uses = new Map<string, number>()
  for (const [key, { indexed }] of all) uses.set(key, (uses.get(key) ?? 0) + (indexed ? 2 : 1))
  const named = [...new Map(all)].filter(([key]) => !key.startsWith('#'))
  return new Map(named.sort(([a], [b]) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0)).slice(0, MAX_SHARED_FIELDS))
}

function placeholder(param: Param | undefined): string {
  if (!param) return ''
  if (isHashed(param)) return `${typeName(param.type)}, or its hash`
  return param.type.kind === 'integer' ? '5, >5 or <=5' : typeName(param.type)
}

interface ArgumentFieldProps {
  name: string
  param: Param | undefined
  text: string
  problem: string | undefined
}

function ArgumentField({ name, param, text, problem }: ArgumentFieldProps): ReactNode {
  const input = useDebouncedText(text, (typed) => setWhere(name, typed))
  const label = (
    <span className="text-xs">
      <span className="sr-only">Filter by </span>
      {visibleText(name)}
    </span>
  )
  return (
    <Field label={label} error={problem} className={problem && 'col-span-full'}>
      {(control) => <Input mono placeholder={placeholder(param)} {...control} {...input} />}
    </Field>
  )
}

interface ArgumentFiltersProps {
  events: readonly EventEntry[]
  link: FilterLink
  problems: ReadonlyMap<string, string>
}

export function ArgumentFilters({ events, link, problems }: ArgumentFiltersProps): ReactNode {
  const params = filterableArguments(events, link.event)
  return (
    <div className="grid grid-cols-[repeat(auto-fit,minmax(6.25rem,1fr))] gap-x-2 gap-y-1.5 empty:hidden">
      {[...new Set([...params.keys(), ...link.where.keys()])].map((key) => (
        <ArgumentField
          key={key}
          name={key}
          param={params.get(key)}
          text={link.where.get(key) ?? ''}
          problem={problems.get(key)}
        />
      ))}
    </div>
  )
}
