import { Pin as PinIcon, PinOff } from 'lucide-react'
import { type ReactNode, useMemo } from 'react'
import { rawCall } from '@/core/abi/codec/bareCalls'
import { decodeStored } from '@/core/abi/codec/storedFunction'
import { visibleText } from '@/core/lib/visibleText'
import type { OpenContract } from '@/hooks/openContract'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { useScope } from '@/hooks/useScope'
import { type Pin, pinId, pins } from '@/store/pins'
import { IconButton } from '@/ui/IconButton'
import { SectionHeading } from '@/ui/SectionHeading'
import { showToast } from '@/ui/toast'
import { CompactValues } from '@/widgets/values/CompactValues'
import { PlotButton } from '../plot/PlotButton'
import { GetterValue } from './GetterValue'

function PinnedRead({ contract, pin }: { contract: OpenContract; pin: Pin }): ReactNode {
  const { chainId, to, data, abi } = pin
  const { from } = useScope()
  const { fn, values } = useMemo(
    () => decodeStored(abi, data, [contract.abi]) ?? { fn: rawCall, values: [data] },
    [abi, data, contract.abi],
  )

  function unpin(): void {
    void pins.remove(pinId(pin))
    showToast('Unpinned.', { label: 'Undo', run: () => void pins.put(pinId(pin), pin) })
  }

  return (
    <li className="flex flex-wrap items-start">
      <div className="flex min-h-9 w-full min-w-0 flex-wrap items-center gap-x-3 px-3 pt-1 sm:w-2/5 sm:pb-1">
        <span className="data font-semibold text-sm">{visibleText(fn.name)}</span>
        <CompactValues params={fn.inputs} values={values} entryName={fn.name} token={contract.token} />
      </div>
      <div className="flex min-w-0 flex-1 basis-64 items-start">
        <GetterValue contract={contract} fn={fn} data={data} />
        <div className="-ml-1.5 flex py-1.5 pr-1.5">
          <PlotButton call={{ chainId, from, to, data, value: 0n }} fn={fn} token={contract.token} />
          <IconButton icon={PinOff} label="Unpin" onClick={unpin} />
        </div>
      </div>
    </li>
  )
}

/** The reads that were pinned to a contract, kept current like its getters. Nothing while there are none. */
export function PinnedReads({ contract }: { contract: OpenContract }): ReactNode {
  const { chainId, ephemeral } = useNetwork()
  const own = [...useObservable(pins).values()]
    .filter((pin) => pin.chainId === chainId && pin.to === contract.address && (ephemeral || !pin.ephemeral))
    .sort((a, b) => a.pinnedAt - b.pinnedAt)
  if (own.length === 0) return null
  return (
    <div>
      <SectionHeading title="Pinned" hint="read again as blocks arrive" icon={PinIcon} />
      <ul aria-label="Pinned reads" className="card divide-y divide-line">
        {own.map((pin) => (
          <PinnedRead key={pin.data} contract={contract} pin={pin} />
        ))}
      </ul>
    </div>
  )
}
