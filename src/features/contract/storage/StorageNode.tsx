import { type ReactNode, useMemo, useState } from 'react'
import type { Draft } from '@/core/abi/arguments/draft'
import { formatValue, quoteString } from '@/core/abi/codec/formatValue'
import type { AbiType, AbiValue, Param } from '@/core/abi/model'
import { entryPlace, itemPlace, keyType, memberPlace } from '@/core/abi/storage/locate'
import type { ArrayType, MappingType, Member, Place, ValueType } from '@/core/abi/storage/model'
import { UINT256 } from '@/core/abi/types'
import { visibleText } from '@/core/lib/visibleText'
import { clipped } from '@/core/lib/words'
import { useArguments } from '@/hooks/useArguments'
import { useNetwork } from '@/hooks/useNetwork'
import { Capped } from '@/ui/Capped'
import { ArgumentFields } from '@/widgets/arguments/ArgumentFields'
import { BranchRow, MoreRow, type NodeProps, StoredRow } from './rows'
import { useStored } from './useStored'

const ITEMS_AT_FIRST = 5
const ITEMS_PER_CLICK = 20

const lengthType: ValueType = { kind: 'value', label: 'uint256', size: 32n, abi: UINT256 }

/** Whatever lies at a place, as a row of a list. */
export function StorageNode(props: NodeProps): ReactNode {
  const { place } = props
  const { type } = place
  if (type.kind === 'value' || type.kind === 'bytes') return <StoredRow {...props} place={{ ...place, type }} />
  return (
    <BranchRow {...props}>
      {type.kind === 'struct' && <Members {...props} members={type.members} />}
      {type.kind === 'mapping' && <Entry {...props} place={{ ...place, type }} />}
      {type.kind === 'array' && <ArrayContent {...props} place={{ ...place, type }} />}
    </BranchRow>
  )
}

type MembersProps = Omit<NodeProps, 'name' | 'place'> & { place: Pick<Place, 'slot'>; members: readonly Member[] }

export function Members({ path, place, columns, members }: MembersProps): ReactNode {
  return (
    <ul className="divide-y divide-line">
      <Capped items={members}>
        {(member) => {
          const name = visibleText(member.name) || 'unnamed'
          return (
            <StorageNode
              key={`${member.slot}:${member.offset}:${member.type.label}`}
              name={name}
              path={path ? `${path}.${name}` : name}
              place={memberPlace(place, member)}
              columns={columns}
            />
          )
        }}
      </Capped>
    </ul>
  )
}

/** One argument field and its value, so that keys and indexes are typed as in any form. */
function useSingleField(name: string, type: AbiType): { field: ReactNode; value: AbiValue | undefined } {
  const params = useMemo((): Param[] => [{ name, type }], [name, type])
  const [drafts, setDrafts] = useState<Draft[]>([])
  const parsed = useArguments(params, drafts)
  const field = (
    <div className="py-1 pr-2 pl-7">
      <ArgumentFields params={params} drafts={drafts} onChange={setDrafts} parsed={parsed} showAllProblems={false} />
    </div>
  )
  return { field, value: parsed.values?.[0] }
}

function Entry({ path, place, columns }: NodeProps<MappingType>): ReactNode {
  const { addressFormat } = useNetwork()
  const type = useMemo(() => keyType(place.type), [place.type])
  const { field, value: key } = useSingleField('Key', type)
  if (key === undefined) return field
  const text =
    type.kind === 'string' && typeof key === 'string' ? quoteString(key) : formatValue(type, key, addressFormat)
  const name = `[${clipped(text, 140)}]`
  return (
    <>
      {field}
      <ul>
        <StorageNode name={name} path={path + name} place={entryPlace(place, key)} columns={columns} startsUnfolded />
      </ul>
    </>
  )
}

function ArrayContent(props: NodeProps<ArrayType>): ReactNode {
  const { length } = props.place.type
  return length === undefined ? (
    <DynamicItems {...props} />
  ) : (
    <Items {...props} lengths={props.columns.map(() => length)} />
  )
}

function DynamicItems(props: NodeProps<ArrayType>): ReactNode {
  const { path, columns } = props
  const place = { ...props.place, type: lengthType }
  const lengths = useStored(columns, place).map(({ data }) => data?.value as bigint | undefined)
  return (
    <>
      <ul>
        <StoredRow name="length" path={`${path}.length`} place={place} columns={columns} />
      </ul>
      <Items {...props} lengths={lengths} />
    </>
  )
}

/** The first items, or the one whose index is typed. `lengths` has one for each column, once it has been read. */
function Items({
  path,
  place,
  columns,
  lengths,
}: NodeProps<ArrayType> & { lengths: (bigint | undefined)[] }): ReactNode {
  const { field, value: chosen } = useSingleField('Index', UINT256)
  const [limit, setLimit] = useState(ITEMS_AT_FIRST)
  const longest = Math.max(...lengths.map((length) => Number(length ?? 0)))
  const isChosen = typeof chosen === 'bigint'
  const indexes = isChosen ? [chosen] : Array.from({ length: Math.min(limit, longest) }, (_, index) => BigInt(index))
  return (
    <>
      {field}
      <ul className="divide-y divide-line">
        {indexes.map((index) => (
          <StorageNode
            key={`${isChosen}:${index}`}
            name={`[${index}]`}
            path={`${path}[${index}]`}
            place={itemPlace(place, index)}
            columns={columns.map((column, at) => {
              const length = lengths[at]
              return length !== undefined && index >= length ? { ...column, isPastEnd: true } : column
            })}
            startsUnfolded={isChosen}
          />
        ))}
        {!isChosen && longest > limit && (
          <MoreRow onClick={() => setLimit(limit + ITEMS_PER_CLICK)}>Show more items</MoreRow>
        )}
      </ul>
    </>
  )
}
