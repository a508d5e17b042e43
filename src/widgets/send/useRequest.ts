import { useEffect, useRef, useState } from 'react'
import { errorMessage } from '@/core/lib/errorMessage'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { showToast } from '@/ui/toast'
import type { RequestCheck, WalletRequest } from '@/wallet/send/request'
import type { Signer } from '@/wallet/signers/signer'

type RequestState<Request> =
  | { phase: 'needsWallet' }
  | { phase: 'checking' }
  | { phase: 'stopped'; request: Request; check: RequestCheck; sendAnyway(): void }
  | { phase: 'failed'; message: string }
  /** `result` is what `sendRequest` resolved to. */
  | { phase: 'submitted'; entryId: string; check: RequestCheck; result?: string }

export interface Requesting<Request> {
  state: RequestState<Request> | undefined
  isBusy: boolean
  send(): void
  clear(): void
}

interface RequestPlan<Request> {
  /** Equal keys mean the same request. `undefined` while there is none. */
  key: string | undefined
  build(signer: Signer): Request | Promise<Request>
  /** What to say when it is given up because `key` changed. */
  abandoned: string
  /** Runs just before the signer is asked. */
  onAsk?(): void
  onResult?(result: string, request: Request): void
}

/** Takes a request from its button through the send sequence, and holds how far it has come. */
export function useRequest<Request extends WalletRequest>(plan: RequestPlan<Request>): Requesting<Request> {
  const network = useNetwork()
  const signer = useSigner()
  const known = useKnownAbis()
  // With the network in it, what was checked in a rehearsal can never be sent for real.
  const key = plan.key && `${network.key} ${signer?.name} ${signer?.account} ${signer?.owner?.account} ${plan.key}`
  const [latest, setLatest] = useState<{ key: typeof key; state: RequestState<Request> }>()
  const [isBusy, setBusy] = useState(false)
  const running = useRef<AbortController>(undefined)

  // What was checked is no longer what is typed, or nobody is looking: it must not reach the wallet.
  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of key is the trigger.
  useEffect(() => () => running.current?.abort(), [key])

  async function send(): Promise<void> {
    if (running.current) return
    const show = (state: RequestState<Request>): void => setLatest({ key, state })
    if (!key || !signer) return show({ phase: 'needsWallet' })
    const controller = new AbortController()
    const { signal } = controller
    let check: RequestCheck = { warnings: [] }
    let entryId: string | undefined

    function work(): void {
      running.current = controller
      setBusy(true)
      show({ phase: 'checking' })
    }

    function rest(): void {
      running.current = undefined
      setBusy(false)
    }

    /** A stopped request waits for "Send anyway", which is only on screen while the form holds that same request. */
    function review(request: Request, found: RequestCheck): Promise<void> {
      check = found
      return new Promise((resolve) => {
        if (found.warnings.length === 0) return resolve()
        rest()
        show({ phase: 'stopped', request, check, sendAnyway: () => resolve(work()) })
      })
    }

    function beforeAsking(id: string): void {
      entryId = id
      plan.onAsk?.()
      show({ phase: 'submitted', entryId, check })
    }

    work()
    try {
      const [request, { sendRequest }] = await Promise.all([plan.build(signer), import('@/wallet/send/sendRequest')])
      const options = { signal, beforeAsking, review: (found: RequestCheck) => review(request, found) }
      const result = await sendRequest({ network, signer, known }, request, options)
      show({ phase: 'submitted', entryId: entryId ?? result, check, result })
      if (!signal.aborted) plan.onResult?.(result, request)
    } catch (error) {
      if (!signal.aborted) return show({ phase: 'failed', message: errorMessage(error) })
      setLatest(undefined)
      showToast(plan.abandoned)
    } finally {
      rest()
    }
  }

  const state = latest?.key === key ? latest?.state : undefined
  return { state, isBusy, send: () => void send(), clear: () => setLatest(undefined) }
}
