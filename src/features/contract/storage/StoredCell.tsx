import { type UseQueryResult, useQueryClient } from '@tanstack/react-query'
import type { ReactNode } from 'react'
import type { Hex } from 'viem'
import type { StoredValue } from '@/core/abi/storage/readValue'
import { readWord } from '@/core/explain/storageText'
import { Spinner } from '@/ui/Spinner'
import { AddressChip } from '@/widgets/address/AddressChip'
import { ValueList } from '@/widgets/values/ValueList'

interface StoredCellProps {
  read: UseQueryResult<StoredValue>
  /** The variable's, which hints at what a number means. */
  name: string
  isPastEnd?: boolean
  /** Nothing says what the word is, so its likeliest meaning is added. */
  isUntyped?: boolean
}

export function StoredCell({ read, name, isPastEnd, isUntyped }: StoredCellProps): ReactNode {
  const client = useQueryClient()
  if (read.isError) {
    const retry = (): void =>
      void client.refetchQueries({ type: 'active', predicate: ({ state }) => state.status === 'error' })
    return (
      <p className="wrap-anywhere py-0.75 text-danger text-xs">
        Not read. {read.error.message}{' '}
        <button type="button" className="link" onClick={retry}>
          Retry
        </button>
      </p>
    )
  }
  if (!read.data) return <Spinner>Reading…</Spinner>
  const { type, value, note } = read.data
  if (isUntyped && BigInt(value as Hex) === 0n) return <p className="py-0.75 text-muted text-xs">All zeros</p>
  return (
    <>
      <ValueList params={[{ name: '', type }]} values={[value]} entryName={name} />
      {isUntyped && <LikelyMeaning word={value as Hex} />}
      {note && <p className="text-warning text-xs">{note}</p>}
      {isPastEnd && (
        <p className="text-warning text-xs">Past the end of the array: this is only what the slot holds.</p>
      )}
    </>
  )
}

function LikelyMeaning({ word }: { word: Hex }): ReactNode {
  const reading = readWord(word)
  if ('text' in reading && reading.text === word) return null
  return (
    <p className="text-muted text-xs">
      {'address' in reading ? (
        <>
          as an address: <AddressChip address={reading.address} />
        </>
      ) : (
        <>
          as a number: <span className="data text-ink">{reading.text}</span>
        </>
      )}
    </p>
  )
}
