import type { ReactNode } from 'react'
import type { Field, Group } from '@/core/abi/typedData/field'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { Capped } from '@/ui/Capped'
import { ValueTree } from '@/widgets/values/ValueTree'

const scope = { entryName: '', arrays: 0, calls: 0 }

function Row({ field }: { field: Field }): ReactNode {
  const name = (
    <span className="wrap-anywhere py-0.75 text-xs">
      <bdi className="font-medium">{visibleText(field.name)}</bdi> <span className="text-muted">{field.type}</span>
      {field.kind === 'array' && <span className="text-muted">, {counted(field.members.length, 'item')}</span>}
    </span>
  )
  return field.kind === 'leaf' ? (
    <li className="flex flex-wrap gap-x-3 sm:grid sm:grid-cols-[11rem_minmax(0,1fr)]">
      {name}
      <ValueTree param={{ name: field.name, type: field.abiType }} value={field.value} scope={scope} />
    </li>
  ) : (
    <li className="grid grid-cols-1">
      {name}
      <Members group={field} className="border-line border-l pl-3" />
    </li>
  )
}

function Members({ group, className }: { group: Group; className?: string }): ReactNode {
  return (
    <ul className={className}>
      <Capped items={group.members}>{(field, index) => <Row key={index} field={field} />}</Capped>
    </ul>
  )
}

/** Every value that is signed, with its type. */
export function FieldTree({ group }: { group: Group }): ReactNode {
  return (
    <div className="px-3 py-2">
      <h3 className="eyebrow wrap-anywhere mb-0.5">{group.name}</h3>
      {group.members.length > 0 ? <Members group={group} /> : <p className="text-muted text-xs">Empty.</p>}
    </div>
  )
}
