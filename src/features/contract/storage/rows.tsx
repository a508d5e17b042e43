import { clsx } from 'clsx'
import { type ReactNode, useState } from 'react'
import { formatValue } from '@/core/abi/codec/formatValue'
import type { BytesType, Place, StorageType, ValueType } from '@/core/abi/storage/model'
import { toWord } from '@/core/abi/word'
import { slotText } from '@/core/explain/storageText'
import { visibleText } from '@/core/lib/visibleText'
import { Badge } from '@/ui/Badge'
import { CopyButton } from '@/ui/CopyButton'
import { FoldIcon } from '@/ui/FoldIcon'
import { ShowMore } from '@/ui/ShowMore'
import { AddressChip } from '@/widgets/address/AddressChip'
import { StoredCell } from './StoredCell'
import { type Column, useStored } from './useStored'

export interface NodeProps<Type extends StorageType = StorageType> {
  /** In its row: `balance`. */
  name: string
  /** From the variable down: `accounts[2].balance`. */
  path: string
  place: Place<Type>
  columns: readonly Column[]
  startsUnfolded?: boolean
}

/** A slot whose type is not known. */
export const untypedWord: ValueType = { kind: 'value', label: '', size: 32n, abi: { kind: 'bytes', size: 32 } }

function Whereabouts({ place: { slot, offset, type } }: { place: Place }): ReactNode {
  const word = toWord(slot)
  return (
    <>
      {type.label && <span className="data min-w-0 text-muted">{visibleText(type.label)} </span>}
      <span title={word} className="inline-flex items-center whitespace-nowrap text-muted text-xs">
        {type !== untypedWord && `slot ${slotText(word)}`}
        {offset > 0 && `, byte ${offset}`} {slot >= 2n ** 64n && <CopyButton text={word} label="Copy slot" />}
      </span>
    </>
  )
}

export function StoredRow({ name, path, place, columns }: NodeProps<ValueType | BytesType>): ReactNode {
  const reads = useStored(columns, place)
  const [own, other] = reads.map(({ isSuccess, data }) => (isSuccess ? formatValue(data.type, data.value) : undefined))
  const isComparing = columns.length > 1
  return (
    <li aria-label={path} className="@container py-1 pr-1 pl-7">
      <div className={clsx('grid grid-cols-1 gap-x-3', !isComparing && '@xl:grid-cols-[15rem_minmax(0,1fr)]')}>
        <div className="flex min-h-6 min-w-0 flex-wrap content-start items-center gap-x-2">
          <span className="data min-w-0 py-0.75 font-semibold">{name} </span>
          <Whereabouts place={place} />
          {own !== undefined && other !== undefined && own !== other && <Badge tone="warning">differs</Badge>}{' '}
        </div>
        <div className={clsx('grid grid-cols-1 gap-x-3', isComparing && '@lg:grid-cols-2')}>
          {reads.map((read, index) => {
            const { address, isPastEnd } = columns[index] as Column
            return (
              <div key={address} className={clsx('min-w-0', isComparing && 'mb-1 border-line border-l-2 pl-2')}>
                {isComparing && (
                  <p className="text-muted text-xs">
                    {index === 0 ? (
                      <span className="inline-flex min-h-6 items-center">Here </span>
                    ) : (
                      <>
                        At <AddressChip address={address} compact />{' '}
                      </>
                    )}
                  </p>
                )}
                <StoredCell read={read} name={name} isPastEnd={isPastEnd} isUntyped={place.type === untypedWord} />
              </div>
            )
          })}
        </div>
      </div>
    </li>
  )
}

/** A struct, array or mapping. Nothing inside it is read until it is unfolded. */
export function BranchRow({
  name,
  path,
  place,
  startsUnfolded = false,
  children,
}: NodeProps & { children: ReactNode }): ReactNode {
  const [isUnfolded, setUnfolded] = useState(startsUnfolded)
  return (
    <li aria-label={path} className="py-1">
      <div className="flex flex-wrap items-center gap-x-2 pr-1 pl-7">
        <button
          type="button"
          aria-expanded={isUnfolded}
          onClick={() => setUnfolded(!isUnfolded)}
          className="data -ml-5 flex min-h-6 min-w-6 items-center gap-1.5 rounded text-left font-semibold hover:text-accent"
        >
          <FoldIcon isUnfolded={isUnfolded} />
          {name}
        </button>{' '}
        <Whereabouts place={place} />
      </div>
      {isUnfolded && <div className="ml-3.5 border-line border-l">{children}</div>}
    </li>
  )
}

export function MoreRow({ onClick, children }: { onClick(): void; children: ReactNode }): ReactNode {
  return (
    <li className="py-1 pl-7">
      <ShowMore onClick={onClick}>{children}</ShowMore>
    </li>
  )
}
