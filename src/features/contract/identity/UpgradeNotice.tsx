import { type ReactNode, useEffect } from 'react'
import type { Address } from 'viem'
import { useNetwork } from '@/hooks/useNetwork'
import { useItem } from '@/hooks/useObservable'
import { seenImplementations } from '@/store/inspections'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { AddressChip } from '@/widgets/address/AddressChip'
import type { Resolution } from './useResolution'

function Change({ label, addresses }: { label: string; addresses: readonly Address[] }): ReactNode {
  if (addresses.length === 0) return null
  return (
    <p className="flex flex-wrap items-center gap-x-2">
      <span className="w-12 text-muted">{label}</span>
      {addresses.map((address) => (
        <AddressChip key={address} address={address} full />
      ))}
    </p>
  )
}

/** Remembers what ran behind a proxy, and tells of a change until the user has acknowledged it. */
export function UpgradeNotice({ address, resolution }: { address: Address; resolution: Resolution }): ReactNode {
  const { key, ephemeral: isEphemeral } = useNetwork()
  const id = `${key}:${address.toLowerCase()}`
  const seen = useItem(seenImplementations, id)
  const addresses = resolution.layers.slice(1).map((layer) => layer.address)
  const isComplete = resolution.isComplete || resolution.inspection?.code === '0x'
  const gone = seen?.addresses.filter((each) => !addresses.includes(each)) ?? []
  const added = addresses.filter((each) => !seen?.addresses.includes(each))
  // A search that was cut short, then or now, must not pass for an upgrade.
  const hasGone = gone.length > 0 && (isComplete || added.length > 0)
  const hasChanged = hasGone || (added.length > 0 && seen?.isComplete)
  const remember = (): void =>
    void seenImplementations.update(id, () =>
      addresses.length > 0 ? { addresses, isComplete, isEphemeral } : undefined,
    )

  useEffect(() => {
    const knowsMore = added.length > 0 || (isComplete && seen?.isComplete === false)
    if (knowsMore && !hasChanged) remember()
  })

  if (!hasChanged || !resolution.areLayersSettled) return null
  return (
    <Notice
      tone="warning"
      role="alert"
      title="The implementation has changed since you last opened this address."
      actions={
        <Button size="sm" onClick={remember}>
          Got it
        </Button>
      }
    >
      <Change label="Before" addresses={gone} />
      <Change label="Now" addresses={added} />
      <p>Its functions may behave differently, and an ABI that you saved may be out of date.</p>
    </Notice>
  )
}
