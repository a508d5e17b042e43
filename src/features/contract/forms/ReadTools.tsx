import { Pin } from 'lucide-react'
import type { ReactNode } from 'react'
import { functionToText } from '@/core/abi/codec/storedFunction'
import type { FunctionEntry } from '@/core/abi/model'
import { isReadOnly } from '@/core/abi/mutability'
import type { Call } from '@/core/chain/call'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { pinId, pins } from '@/store/pins'
import { IconButton } from '@/ui/IconButton'
import { showToast } from '@/ui/toast'
import { PlotButton } from '../plot/PlotButton'

interface ReadToolsProps {
  contract: OpenContract
  fn: FunctionEntry
  /** `undefined` while the form's fields do not make a call. */
  call: Call | undefined
}

/** Pin and plot, for a function that gives something to read. */
export function ReadTools({ contract, fn, call }: ReadToolsProps): ReactNode {
  const { chainId, ephemeral } = useNetwork()
  const place = call?.value === 0n ? { chainId, to: contract.address, data: call.data } : undefined
  const id = place && pinId(place)
  const stored = useItem(pins, id)
  const isPinned = stored !== undefined && (ephemeral || !stored.ephemeral)
  // A write's `bool` only reports success.
  const givesValue = fn.outputs.some(({ type }) => type.kind !== 'bool')
  if (!isReadOnly(fn) && fn.mutability !== 'unknown' && !givesValue) return null

  function toggle(): void {
    if (!place || !id) return
    const pin = { ...place, abi: functionToText(fn), pinnedAt: Date.now(), ephemeral }
    void pins.update(id, () => (isPinned ? undefined : pin))
    showToast(isPinned ? 'Unpinned.' : 'Pinned to the top of this contract’s page.')
  }

  return (
    <>
      <IconButton
        icon={Pin}
        label="Pin"
        title={place ? 'Pin to the overview' : 'Fill the form in, with no value to send, to pin it'}
        aria-pressed={isPinned}
        disabled={!place}
        onClick={toggle}
      />
      <PlotButton call={call} fn={fn} token={contract.token} />
    </>
  )
}
