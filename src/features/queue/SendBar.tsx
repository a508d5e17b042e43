import { useQuery } from '@tanstack/react-query'
import { Eye, Layers, PenLine } from 'lucide-react'
import { type ReactNode, useEffect } from 'react'
import { atomicSupportQuery } from '@/hooks/queries/signer'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { useSigner } from '@/hooks/useSigner'
import { isPickingWallet } from '@/store/account'
import { type QueuedCall, queueId } from '@/store/queue'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import { isSendable } from '@/wallet/queue/progress'
import { interruptedRun } from '@/wallet/queue/resumeNote'
import { dismissRun, isActive, runs, startRun } from '@/wallet/queue/runs'
import type { SendMode } from '@/wallet/queue/sendQueue'
import type { AtomicSupport } from '@/wallet/signers/batch'
import { DemoAccountButton } from '@/widgets/account/DemoAccountButton'
import { WalletChainNote } from '@/widgets/account/WalletChain'
import { RunStatus } from './RunStatus'

const HINTS: Record<AtomicSupport, string> = {
  supported: 'Sent together, all of the calls run or none.',
  ready: 'Sent together, all of the calls run or none. The wallet will first ask to upgrade the account.',
  unsupported: 'Each call is its own transaction, and sending stops at the first failure.',
}

interface SendBarProps {
  /** The calls that have yet to go through. */
  waiting: readonly QueuedCall[]
  isPreviewing: boolean
  onPreview(): void
}

export function SendBar({ waiting, isPreviewing, onPreview }: SendBarProps): ReactNode {
  const network = useNetwork()
  const signer = useSigner()
  const known = useKnownAbis()
  const id = queueId(network)
  const run = useItem(runs, id)
  const { data: support } = useQuery(atomicSupportQuery(network, signer))
  const isBatch = waiting.length > 1 && waiting.every((call) => call.to && isSendable(call, network))
  const atomic = (isBatch && (signer?.owner ? 'supported' : support)) || 'unsupported'

  useEffect(() => {
    const interrupted = signer && interruptedRun(network, signer)
    if (interrupted) void startRun({ network, signer, known, ...interrupted, isResumed: true })
  }, [network, signer, known])
  useEffect(() => () => dismissRun(id), [id])

  const send = (mode: SendMode) => (): void =>
    void (signer && startRun({ network, signer, known, mode, plan: waiting }))

  if (waiting.length === 0) {
    return (
      <Notice tone="success" role="status">
        Every call has gone through.
      </Notice>
    )
  }
  return (
    <div className="sticky top-0 z-10 -my-3 grid grid-cols-1 gap-2 bg-canvas py-3">
      {run && <RunStatus run={run} />}
      {!isActive(run) && (
        <>
          <div className="flex flex-wrap items-center gap-2">
            <Button icon={Eye} busy={isPreviewing} onClick={onPreview}>
              Preview
            </Button>
            {atomic !== 'unsupported' && (
              <OnceButton variant="primary" icon={Layers} onPress={send('together')}>
                Send together
              </OnceButton>
            )}
            {signer ? (
              <OnceButton
                variant={atomic === 'unsupported' ? 'primary' : 'secondary'}
                icon={PenLine}
                onPress={send('oneByOne')}
              >
                {waiting.length > 1 ? 'Send one by one' : 'Send'}
              </OnceButton>
            ) : (
              <>
                <Button variant="primary" onClick={() => isPickingWallet.set(true)}>
                  Choose a wallet
                </Button>
                <DemoAccountButton />
              </>
            )}
          </div>
          <WalletChainNote />
          {signer && waiting.length > 1 && (
            <p className="text-muted text-xs">
              {support === 'unsupported' && 'This wallet cannot send calls together here. '}
              {HINTS[atomic]}
            </p>
          )}
        </>
      )}
    </div>
  )
}
