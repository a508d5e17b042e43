import { ListOrdered } from 'lucide-react'
import { type ReactNode, useMemo, useState } from 'react'
import { callTargets } from '@/core/contract/names/nameTargets'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { useQueuedCalls } from '@/hooks/useQueuedCalls'
import { useScope } from '@/hooks/useScope'
import type { QueuedCall } from '@/store/queue'
import { bytesOf } from '@/store/queue'
import { Button } from '@/ui/Button'
import { EmptyState } from '@/ui/EmptyState'
import { Page } from '@/ui/Page'
import { progressOf, unfinished } from '@/wallet/queue/progress'
import { AssumedNotice } from '@/widgets/assume/AssumedNotice'
import { NameNotices } from '@/widgets/names/NameNotices'
import { NamesProvider } from '@/widgets/names/NamesProvider'
import { ScopeBar } from '@/widgets/run-as/ScopeBar'
import { ScopeProvider } from '@/widgets/run-as/ScopeProvider'
import { PreviewSummary } from './PreviewSummary'
import { QueueItem } from './QueueItem'
import { QueueTools } from './QueueTools'
import { SendBar } from './SendBar'
import { useQueuePreview } from './useQueuePreview'

const PAGE = 50

function Calls({ calls }: { calls: readonly QueuedCall[] }): ReactNode {
  const network = useNetwork()
  const { assumed } = useScope()
  const waiting = unfinished(calls, network)
  const preview = useQueuePreview(waiting)
  const [extra, setExtra] = useState(PAGE)
  // The call that is next is always in the list, however many have gone before.
  const shown = extra + (waiting[0] ? calls.indexOf(waiting[0]) : 0)
  const bytes = calls.slice(0, shown).map(bytesOf)
  // biome-ignore lint/correctness/useExhaustiveDependencies: a call's progress changes the list, but not what it holds.
  const targets = useMemo(() => callTargets(calls.slice(0, shown)), [bytes.join()])
  const entryIds = calls.slice(0, shown).map((call) => progressOf(call, network).attempt?.entryId)

  return (
    <>
      <ScopeBar />
      <SendBar waiting={waiting} isPreviewing={preview.isRunning} onPreview={preview.start} />
      {preview.review && assumed && <AssumedNotice assumptions={assumed.assumptions} />}
      <PreviewSummary {...preview} />
      <NamesProvider targets={targets}>
        <ol aria-label="Queued calls" className="card divide-y divide-line">
          {calls.slice(0, shown).map((call, at) => {
            const twin = bytes.indexOf(bytes[at] ?? '')
            return (
              <QueueItem
                key={call.id}
                call={call}
                position={at + 1}
                isLast={at === calls.length - 1}
                sameAs={twin < at ? twin + 1 : undefined}
                followsInBatch={entryIds[at] !== undefined && entryIds[at] === entryIds[at - 1]}
                reviewed={preview.of(call)}
              />
            )
          })}
        </ol>
        <NameNotices isAlone />
      </NamesProvider>
      {calls.length > shown && (
        <Button onClick={() => setExtra(extra + PAGE)}>
          Show more ({counted(calls.length - shown, 'call')} below)
        </Button>
      )}
    </>
  )
}

/** `children` go above the queue. */
export function QueueScreen({ children }: { children: ReactNode }): ReactNode {
  const network = useNetwork()
  const calls = useQueuedCalls(network)
  return (
    <Page title="Queue" intro={`Calls on ${visibleText(network.name)} that are tried in order before any is signed.`}>
      <section aria-label="Queue" className="grid grid-cols-1 gap-3">
        {children}
        <QueueTools calls={calls} />
        {calls.length > 0 ? (
          <ScopeProvider>
            <Calls calls={calls} />
          </ScopeProvider>
        ) : (
          <div className="card py-6">
            <EmptyState icon={ListOrdered} title="The queue is empty">
              Open a contract, fill in a function and press “Add to queue”. Or import a file.
            </EmptyState>
          </div>
        )}
      </section>
    </Page>
  )
}
