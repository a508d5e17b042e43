import { Download, Landmark, Table, Trash2 } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { writeSafeFile } from '@/core/formats/safe/writeSafeFile'
import { counted } from '@/core/lib/words'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import type { QueuedCall } from '@/store/queue'
import { Boundary } from '@/ui/Boundary'
import { Button } from '@/ui/Button'
import { download } from '@/ui/download'
import { lazyNamed } from '@/ui/lazyNamed'
import { showToast } from '@/ui/toast'
import { isSendable, progressOf } from '@/wallet/queue/progress'
import { decodeQueued } from '@/wallet/queue/queuedCall'
import { removeCalls } from './removeCalls'
import { SafeImportButton } from './SafeImportButton'

const RawCsvDialog = lazyNamed(async () => (await import('./RawCsvDialog')).RawCsvDialog)
const ProposePanel = lazyNamed(async () => (await import('./ProposePanel')).ProposePanel)

/** Files in and out, making a proposal, and clearing. */
export function QueueTools({ calls }: { calls: readonly QueuedCall[] }): ReactNode {
  const network = useNetwork()
  const known = useKnownAbis()
  const [showsCsv, setShowsCsv] = useState(false)
  const [isProposing, setProposing] = useState(false)
  if (isProposing && calls.length === 0) setProposing(false)
  const unsent = calls.filter((call) => isSendable(call, network))
  const done = calls.filter((call) => progressOf(call, network).status === 'done')

  function exportFile(): void {
    if (unsent.some(({ to }) => !to)) {
      showToast('Nothing was exported: a Safe file cannot hold a deployment.')
      return
    }
    const text = writeSafeFile(
      network.chainId,
      unsent.map((call) => ({ ...call, decoded: decodeQueued(call, known) })),
    )
    download(`safe-batch-${network.chainId}.json`, new Blob([text], { type: 'application/json' }))
    const left = calls.length - unsent.length
    if (left > 0) showToast(`The file leaves out ${counted(left, 'call')} already sent.`)
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-2">
        <Button size="sm" icon={Table} onClick={() => setShowsCsv(true)}>
          Use a CSV
        </Button>
        <SafeImportButton />
        <Button size="sm" icon={Download} disabled={unsent.length === 0} onClick={exportFile}>
          Export Safe file
        </Button>
        <Button
          size="sm"
          icon={Landmark}
          aria-expanded={isProposing}
          disabled={unsent.length === 0}
          onClick={() => setProposing(!isProposing)}
        >
          Propose or schedule
        </Button>
        <div className="flex sm:ml-auto">
          {done.length > 0 && done.length < calls.length && (
            <Button size="sm" variant="ghost" onClick={() => removeCalls(network, done)}>
              Clear finished
            </Button>
          )}
          {calls.length > 0 && (
            <Button size="sm" variant="ghost" icon={Trash2} onClick={() => removeCalls(network, calls)}>
              Clear all
            </Button>
          )}
        </div>
        {showsCsv && (
          <Boundary name="The CSV import" fallback={null}>
            <RawCsvDialog onClose={() => setShowsCsv(false)} />
          </Boundary>
        )}
      </div>
      {isProposing && (
        <Boundary name="The proposal’s form">
          <ProposePanel calls={calls} onClose={() => setProposing(false)} />
        </Boundary>
      )}
    </>
  )
}
