import type { ReactNode } from 'react'
import { decodeStored } from '@/core/abi/codec/storedFunction'
import { counted } from '@/core/lib/words'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useQueuedCalls } from '@/hooks/useQueuedCalls'
import { Notice } from '@/ui/Notice'
import { OnceButton } from '@/ui/OnceButton'
import { whyNoRoom } from '@/wallet/queue/changes'
import { isSendable } from '@/wallet/queue/progress'
import { decodeQueued, deploymentOf, toCall } from '@/wallet/queue/queuedCall'
import { addToQueue } from '@/widgets/queue/addToQueue'
import { type InPageNetwork, rehearsedCalls, useSteps } from './inPageNetwork'
import { leaveRehearsal } from './leave'

/** The two ways between a rehearsal and its chain's own queue. */
export function RehearsalQueueNotice({ network, forkOf }: { network: InPageNetwork; forkOf: string }): ReactNode {
  const { chainId } = network
  const real = { chainId, key: String(chainId), ephemeral: false, name: forkOf }
  const known = useKnownAbis()
  const steps = useSteps(network)
  const rehearsed = rehearsedCalls(steps)
  const realCalls = useQueuedCalls(real).filter((call) => isSendable(call, real))
  const caveats = [
    steps.some(({ kind }) => kind !== 'call') && 'Funding and changes of time do not carry over.',
    new Set(rehearsed.map(({ from }) => from)).size > 1 && 'The calls had several senders, and a queue has one.',
    rehearsed.some(({ to }) => !to) && 'A deployed contract may get another address.',
  ]

  function queueForReal(): void {
    const fits = !whyNoRoom(real, rehearsed.length)
    addToQueue(
      real,
      rehearsed.map((call) => ({
        call,
        fn: decodeStored(undefined, call.data, known.forAddress(call.to))?.fn,
        deployment: deploymentOf(call),
      })),
    )
    if (fits) leaveRehearsal(network)
  }

  function copyHere(): void {
    addToQueue(
      network,
      realCalls.map((call) => ({
        call: toCall(call, chainId, call.meantFor),
        fn: decodeQueued(call, known)?.fn,
        deployment: call.deployment,
      })),
    )
  }

  return (
    <Notice
      tone="accent"
      title="This is the rehearsal’s own queue. Nothing in it reaches the wallet."
      actions={
        rehearsed.length + realCalls.length > 0 && (
          <>
            {rehearsed.length > 0 && (
              <OnceButton size="sm" variant="primary" onPress={queueForReal}>
                Leave, and queue {counted(rehearsed.length, 'rehearsed call')}
              </OnceButton>
            )}
            {realCalls.length > 0 && (
              <OnceButton size="sm" onPress={copyHere}>
                Copy the real queue here
              </OnceButton>
            )}
          </>
        )
      }
    >
      What goes through in the rehearsal can become a queue on {forkOf}. {caveats.filter(Boolean).join(' ')}
    </Notice>
  )
}
