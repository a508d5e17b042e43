import { useEffect, useRef, useState } from 'react'
import type { CallCheck } from '@/core/actions/checkCall'
import { type Call, callKey } from '@/core/chain/call'
import { errorMessage } from '@/core/lib/errorMessage'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { showToast } from '@/ui/toast'
import type { CallRequest } from '@/wallet/send/request'
import { sendRequest } from '@/wallet/send/sendRequest'

type SendState =
  | { phase: 'needsWallet' }
  | { phase: 'checking' }
  | { phase: 'stopped'; call: Call; check: CallCheck; sendAnyway(): void }
  | { phase: 'failed'; message: string }
  | { phase: 'submitted'; entryId: string; check: CallCheck }

export interface Sending {
  state: SendState | undefined
  isBusy: boolean
  send(): void
  clear(): void
}

/** Takes a call from "Send" to the signer. It is always sent from the signer's account, whatever its own `from`. */
export function useSend(draft: Call | undefined, details: Omit<CallRequest, 'kind' | 'call'>): Sending {
  const network = useNetwork()
  const signer = useSigner()
  const known = useKnownAbis()
  // With the network in it, what was checked in a rehearsal can never be sent for real.
  const key = draft && `${network.key} ${signer?.name} ${callKey({ ...draft, from: signer?.account })}`
  const [latest, setLatest] = useState<{ key: typeof key; state: SendState }>()
  const [isBusy, setBusy] = useState(false)
  const running = useRef<AbortController>(undefined)

  // What was checked is no longer what is typed, or nobody is looking: it must not reach the wallet.
  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of key is the trigger.
  useEffect(() => () => running.current?.abort(), [key])

  async function send(): Promise<void> {
    if (running.current) return
    const show = (state: SendState): void => setLatest({ key, state })
    if (!draft || !signer) return show({ phase: 'needsWallet' })
    const call = { ...draft, from: signer.account }
    const controller = new AbortController()
    const { signal } = controller
    let check: CallCheck = { warnings: [] }

    function work(): void {
      running.current = controller
      setBusy(true)
      show({ phase: 'checking' })
    }

    function rest(): void {
      running.current = undefined
      setBusy(false)
    }

    /** A stopped call waits for "Send anyway", which is only on screen while the form holds that same call. */
    function review(found: CallCheck): Promise<void> {
      check = found
      return new Promise((resolve) => {
        if (found.warnings.length === 0) return resolve()
        rest()
        show({ phase: 'stopped', call, check, sendAnyway: () => resolve(work()) })
      })
    }

    work()
    try {
      const beforeAsking = (entryId: string): void => show({ phase: 'submitted', entryId, check })
      await sendRequest(
        { network, signer, known },
        { kind: 'call', call, ...details },
        { signal, review, beforeAsking },
      )
    } catch (error) {
      if (!signal.aborted) return show({ phase: 'failed', message: errorMessage(error) })
      setLatest(undefined)
      showToast('Nothing was sent: the call changed, or its form was closed, while it was being checked.')
    } finally {
      rest()
    }
  }

  const state = latest?.key === key ? latest?.state : undefined
  return { state, isBusy, send: () => void send(), clear: () => setLatest(undefined) }
}
