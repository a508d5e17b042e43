import { Maximize2, Minimize2, Radio } from 'lucide-react'
import { type ReactNode, useEffect, useMemo } from 'react'
import { BlockTimes } from '@/core/chain/logs/blockTimes'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useWideDock } from '@/hooks/usePanes'
import { Badge } from '@/ui/Badge'
import { Button } from '@/ui/Button'
import { IconButton } from '@/ui/IconButton'
import { Notice } from '@/ui/Notice'
import { PanelHeader } from '@/ui/PanelHeader'
import { Spinner } from '@/ui/Spinner'
import { EventChart } from './EventChart'
import { EventList } from './EventList'
import { ExportButtons } from './ExportButtons'
import { FilterBar } from './filter/FilterBar'
import { clearFilters, useFilterLink } from './filter/filterLink'
import { useEventFilter } from './filter/useEventFilter'
import { NoRows } from './NoRows'
import { ScanProblems } from './ScanProblems'
import { ScanStatus } from './ScanStatus'
import { useDecode } from './useDecode'
import { useLogFeed } from './useLogFeed'
import { useRows } from './useRows'

export function EventsPanel({ contract }: { contract: OpenContract }): ReactNode {
  const { rpc, key: networkKey } = useNetwork()
  const [wide, setWide] = useWideDock()
  const link = useFilterLink()
  const [decode, learnFrom] = useDecode(contract)
  const filter = useEventFilter(contract, link, decode)
  const { feed, state } = useLogFeed(contract.address, filter)
  useEffect(() => learnFrom(state.logs), [learnFrom, state.logs])
  const listKey = `${networkKey} ${contract.address} ${link.key}`
  const rows = useRows(state.logs, filter.keeps, listKey)
  const times = useMemo(() => new BlockTimes(rpc), [rpc])
  const view = useMemo(() => ({ contract, decode, times }), [contract, decode, times])

  const { head, covered, headError, status } = state
  const isLive = head && !headError && status !== 'full' && head.number <= (filter.range.to ?? head.number)
  const endTime = covered.at(-1)?.to === head?.number ? head?.timestamp : undefined

  return (
    <section aria-label="Events" className="flex min-h-0 min-w-0 flex-1 flex-col overflow-y-auto">
      <PanelHeader title={wide ? `Events of ${contract.name}` : 'Events'}>
        {isLive && (
          <Badge tone="success" icon={Radio}>
            Live
          </Badge>
        )}
        <ExportButtons view={view} state={state} keeps={filter.keeps} disabled={!rows?.length} />
        <IconButton
          icon={wide ? Minimize2 : Maximize2}
          label={wide ? 'Leave full width' : 'Full width'}
          className="max-lg:hidden"
          onClick={() => setWide(!wide)}
        />
      </PanelHeader>
      <FilterBar events={contract.abi.events} link={link} filter={filter} />
      {!filter.isUsable && (
        <Notice
          tone={filter.problem ? 'danger' : 'neutral'}
          role={filter.problem ? 'alert' : undefined}
          className="m-2"
          actions={
            filter.problem && (
              <Button size="sm" onClick={clearFilters}>
                Show all events
              </Button>
            )
          }
        >
          {filter.problem ?? 'Events are shown again once the filter is complete.'}
        </Notice>
      )}
      {feed && (
        <>
          <ScanProblems feed={feed} state={state} />
          {!rows && (
            <div className="m-auto p-6">
              <Spinner>Filtering</Spinner>
            </div>
          )}
          {rows?.length === 0 && <NoRows state={state} isFiltered={link.isSet} />}
          {rows && rows.length > 0 && (
            <>
              <EventChart rows={rows} covered={covered} times={times} endTime={endTime} wide={wide} />
              <EventList key={listKey} rows={rows} view={view} />
            </>
          )}
          <ScanStatus feed={feed} state={state} matching={rows?.length} />
        </>
      )}
    </section>
  )
}
