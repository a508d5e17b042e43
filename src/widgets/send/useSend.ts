import { useEffect, useRef, useState } from 'react'
import type { Param } from '@/core/abi/model'
import { type Call, callKey } from '@/core/chain/call'
import { errorMessage } from '@/core/lib/errorMessage'
import { useKnownAbis } from '@/hooks/useKnownAbis'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import type { Deployment } from '@/store/activity'
import { showToast } from '@/ui/toast'
import { newEntryId, submitCall } from '@/wallet/send/submitCall'
import { type Vetting, vetCall } from '@/wallet/send/vetCall'
import type { SignableCall } from '@/wallet/signers/signer'

export type SendState =
  | { phase: 'needsWallet' }
  | { phase: 'checking' }
  | { phase: 'stopped'; call: SignableCall; vetting: Vetting }
  | { phase: 'failed'; message: string }
  | { phase: 'submitted'; entryId: string; vetting: Vetting }

export interface Sending {
  state: SendState | undefined
  isBusy: boolean
  send(): void
  /** Sends the call that was stopped, without checking it again. */
  sendAnyway(): void
  clear(): void
}

/** Takes a call from "Send" to the signer. It is always sent from the signer's account, whatever its own `from`. */
export function useSend(
  draft: Call | undefined,
  title: string,
  outputs: readonly Param[] | undefined,
  deployment?: Deployment,
): Sending {
  const network = useNetwork()
  const signer = useSigner()
  const known = useKnownAbis()
  const call = draft && signer && { ...draft, from: signer.account }
  // With the network in it, what was checked in a rehearsal can never be sent for real.
  const key = draft && `${network.key} ${callKey({ ...draft, from: signer?.account })}`
  const [latest, setLatest] = useState<{ key: typeof key; state: SendState }>()
  const [isBusy, setBusy] = useState(false)
  const running = useRef<AbortController>(undefined)

  // What was checked is no longer what is typed, or nobody is looking: it must not reach the wallet.
  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of key is the trigger.
  useEffect(() => () => running.current?.abort(), [key])

  async function run(overridden?: Vetting): Promise<void> {
    if (running.current) return
    const show = (state: SendState): void => setLatest({ key, state })
    if (!call || !signer) return show({ phase: 'needsWallet' })
    running.current = new AbortController()
    const { signal } = running.current
    setBusy(true)
    show({ phase: 'checking' })
    try {
      await signer.prepare()
      const vetting = overridden ?? (await vetCall({ network, call, outputs, known, signal }))
      signal.throwIfAborted()
      if (!overridden && vetting.objections.length > 0) return show({ phase: 'stopped', call, vetting })
      const id = newEntryId()
      show({ phase: 'submitted', entryId: id, vetting })
      const { fee, previewDigest } = vetting
      const beforeAsking = async (): Promise<void> => signal.throwIfAborted()
      await submitCall({ id, network, signer, call, title, fee, previewDigest, deployment, beforeAsking })
    } catch (error) {
      if (!signal.aborted) return show({ phase: 'failed', message: errorMessage(error) })
      setLatest(undefined)
      showToast('Nothing was sent: the call changed, or its form was closed, while it was being checked.')
    } finally {
      running.current = undefined
      setBusy(false)
    }
  }

  const state = latest?.key === key ? latest?.state : undefined
  return {
    state,
    isBusy,
    send: () => void run(),
    sendAnyway: () => void (state?.phase === 'stopped' && run(state.vetting)),
    clear: () => setLatest(undefined),
  }
}
