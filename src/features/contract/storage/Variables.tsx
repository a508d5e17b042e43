import { type ReactNode, useState } from 'react'
import type { Member } from '@/core/abi/storage/model'
import { SearchInput } from '@/ui/controls'
import { Members } from './StorageNode'
import type { Column } from './useStored'

/** A layout's state variables, by name. */
export function Variables({
  variables,
  columns,
}: {
  variables: readonly Member[]
  columns: readonly Column[]
}): ReactNode {
  const [search, setSearch] = useState('')
  const found = variables.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()))
  return (
    <>
      <SearchInput
        aria-label="Search variables"
        placeholder="Search variables"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      {found.length > 0 ? (
        <div className="well">
          <Members path="" place={{ slot: 0n }} members={found} columns={columns} />
        </div>
      ) : (
        <p className="text-muted">No variable has that name. A namespaced one can be read by slot.</p>
      )}
    </>
  )
}
