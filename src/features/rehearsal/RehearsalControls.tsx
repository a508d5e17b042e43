import { useMutation, useQueryClient } from '@tanstack/react-query'
import { Clock, Coins, LogOut, RotateCcw, Undo2 } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { errorMessage } from '@/core/lib/errorMessage'
import { counted } from '@/core/lib/words'
import { headKey } from '@/hooks/useHead'
import { navigate } from '@/store/location'
import { lastChainSetting } from '@/store/settings'
import { Button } from '@/ui/Button'
import { OnceButton } from '@/ui/OnceButton'
import { showToast } from '@/ui/toast'
import { AssumedBadge } from '@/widgets/run-as/AssumedBadge'
import { type InPageNetwork, rehearsedCalls, useSteps } from './inPageNetwork'
import { leaveRehearsal } from './leave'
import { rewind } from './rehearsal'
import { AdvanceTimeDialog, FundDialog } from './StepDialogs'

const undone = {
  call: 'The last transaction',
  fund: 'The last funding',
  wait: 'The last change of time',
  skip: 'The last advance of blocks',
  assume: 'The last assumption',
}

function leavePlayground(): void {
  navigate('#/')
  lastChainSetting.set(undefined)
}

export function RehearsalControls({ network }: { network: InPageNetwork }): ReactNode {
  const client = useQueryClient()
  const steps = useSteps(network)
  const [dialog, setDialog] = useState<'fund' | 'time'>()
  const calls = rehearsedCalls(steps).length
  const back = useMutation({
    async mutationFn(how: 'undo' | 'reset') {
      const last = steps.at(-1)
      if (how === 'undo' && !last) return showToast('There is nothing to undo.')
      await rewind(network, how)
      showToast(how === 'undo' && last ? `${undone[last.kind]} was undone.` : 'Everything was undone.')
    },
    onError: (error) => showToast(`Nothing was undone. ${errorMessage(error)}`),
  })

  useEffect(
    () => network.rpc.subscribe(() => void client.invalidateQueries({ queryKey: headKey(network) })),
    [network, client],
  )

  // A reload ends a rehearsal, and the same form would then send for real.
  const hasWork = network.forkOf !== undefined && steps.length > 0
  useEffect(() => {
    if (!hasWork) return
    const ask = (event: Event): void => event.preventDefault()
    window.addEventListener('beforeunload', ask)
    return () => window.removeEventListener('beforeunload', ask)
  }, [hasWork])

  const close = (): void => setDialog(undefined)
  return (
    <div className="flex flex-wrap items-center gap-1.5 max-sm:gap-1 max-sm:[&_svg]:hidden">
      {steps.some(({ kind }) => kind === 'assume') && <AssumedBadge />}
      {calls > 0 && <span className="mr-1 text-muted text-xs max-sm:hidden">{counted(calls, 'call')}</span>}
      <Button size="sm" icon={Coins} onClick={() => setDialog('fund')}>
        <span>
          Fund <span className="max-sm:sr-only">account</span>
        </span>
      </Button>
      <Button size="sm" icon={Clock} onClick={() => setDialog('time')}>
        <span className="max-sm:capitalize">
          <span className="max-sm:sr-only">Advance</span> time
        </span>
      </Button>
      <OnceButton size="sm" icon={Undo2} onPress={() => back.isPending || back.mutate('undo')}>
        Undo
      </OnceButton>
      <Button size="sm" icon={RotateCcw} busy={back.isPending} onClick={() => back.mutate('reset')}>
        Reset
      </Button>
      <Button size="sm" icon={LogOut} onClick={() => (network.forkOf ? leaveRehearsal(network) : leavePlayground())}>
        Leave
      </Button>
      {dialog === 'fund' && <FundDialog network={network} onClose={close} />}
      {dialog === 'time' && <AdvanceTimeDialog network={network} onClose={close} />}
    </div>
  )
}
