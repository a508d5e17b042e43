import { Braces, Download } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { blocksText, subtract } from '@/core/chain/logs/blockRanges'
import type { FeedState } from '@/core/chain/logs/feedState'
import { errorMessage } from '@/core/lib/errorMessage'
import { counted } from '@/core/lib/words'
import { useNetwork } from '@/hooks/useNetwork'
import { Button } from '@/ui/Button'
import { download } from '@/ui/download'
import { IconButton } from '@/ui/IconButton'
import { showToast } from '@/ui/toast'
import type { ActiveFilter } from './filter/useEventFilter'
import type { LogView } from './LogView'
import { filterLogs } from './useRows'

interface ExportButtonsProps {
  view: LogView
  state: FeedState
  keeps: ActiveFilter['keeps']
  disabled: boolean
}

export function ExportButtons({
  view: { contract, decode, times },
  state,
  keeps,
  disabled,
}: ExportButtonsProps): ReactNode {
  const { addressFormat, formatHash } = useNetwork()
  const [running, setRunning] = useState<AbortController>()
  const [timesPercent, setTimesPercent] = useState<number>()
  useEffect(() => () => running?.abort(), [running])

  async function save(kind: 'csv' | 'json'): Promise<void> {
    const timeFetching = new AbortController()
    setRunning(timeFetching)
    try {
      const logs = await filterLogs(state.logs, keeps)
      // Rows without their time are worth more than no file; the toast says that they lack it.
      await times
        .load(logs, timeFetching.signal, (done, total) => setTimesPercent(Math.floor((100 * done) / total)))
        .catch(() => undefined)
      setTimesPercent(undefined)
      const { logsToCsv, logsToJson } = await import('./exportLogs')
      const file = await (kind === 'csv' ? logsToCsv : logsToJson)({
        logs,
        decode,
        addressFormat,
        formatHash,
        timeOf: (log) => times.of(log),
      })
      download(`${contract.name}-events-${state.covered[0]?.from}-${state.covered.at(-1)?.to}.${kind}`, file)

      const unread = subtract(state.scope ? [state.scope] : [], state.covered)
      const timeless = logs.filter((log) => times.of(log) === undefined).length
      const sentences = [
        `Exported ${counted(logs.length, 'event')}.`,
        unread.length > 0 && `Not included: ${blocksText(unread)}.`,
        timeless > 0 && `The time is missing from ${counted(timeless, 'row')}.`,
      ]
      showToast(sentences.filter(Boolean).join(' '))
    } catch (error) {
      showToast(`The export failed. ${errorMessage(error)}`)
    } finally {
      setRunning(undefined)
    }
  }

  if (running && timesPercent !== undefined) {
    return (
      <Button size="sm" title="This RPC gives times one block at a time" onClick={() => running.abort()}>
        Export without times ({timesPercent}% fetched)
      </Button>
    )
  }
  return (
    <>
      <Button
        variant="ghost"
        size="sm"
        icon={Download}
        busy={!!running}
        disabled={disabled}
        onClick={() => save('csv')}
      >
        Export CSV
      </Button>
      <IconButton icon={Braces} label="Export JSON" disabled={disabled} onClick={() => running || save('json')} />
    </>
  )
}
