import { Layers } from 'lucide-react'
import type { ReactNode } from 'react'
import { type Address, numberToHex } from 'viem'
import type { ProxyKind, ProxyLink } from '@/core/chain/inspect/layer'
import { foundLabel } from '@/core/contract/abiParts'
import type { KnownLayer } from '@/core/contract/knownLayer'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { Notice } from '@/ui/Notice'
import { SectionHeading } from '@/ui/SectionHeading'
import { AddressChip } from '@/widgets/address/AddressChip'

const KINDS: Record<ProxyKind, { title: string; how: string }> = {
  delegation: { title: 'EIP-7702 delegation', how: 'Chosen by the account’s owner' },
  clone: { title: 'Clone', how: 'Fixed in a clone’s code' },
  eip1967: { title: 'EIP-1967 proxy', how: 'Named in the EIP-1967 slot' },
  beacon: { title: 'Beacon proxy', how: 'Named by the beacon' },
  eip1822: { title: 'EIP-1822 proxy', how: 'Named in the EIP-1822 slot' },
  zeppelin: { title: 'ZeppelinOS proxy', how: 'Named in the ZeppelinOS slot' },
  safe: { title: 'Safe proxy', how: 'Named as the Safe’s singleton' },
  diamond: { title: 'EIP-2535 diamond', how: 'Listed by the diamond' },
  custom: { title: 'Home-made proxy', how: 'Found by a trial call' },
}

function how({ kind, slot, selectors }: ProxyLink): string {
  if (selectors) return `${KINDS[kind].how} for ${counted(selectors.length, 'function')}`
  if (!slot) return KINDS[kind].how
  const number = BigInt(slot)
  return `${KINDS[kind].how}, which read it from slot ${number < 2n ** 32n ? number : numberToHex(number)}`
}

function Row({ label, address, children }: { label: string; address: Address; children?: ReactNode }): ReactNode {
  return (
    <div className="flex flex-wrap items-baseline gap-x-3 px-2 py-1.5 sm:px-3">
      <dt className="w-28 shrink-0 text-muted">{label}</dt>
      <dd className="min-w-0 flex-1 basis-80">
        <AddressChip address={address} full />
        {children}
      </dd>
    </div>
  )
}

function LayerRows({ layer: { address, code, link, found }, label }: { layer: KnownLayer; label: string }): ReactNode {
  if (!link) return null
  // A saved contract's name is already in its chip or its label.
  const name = found?.source === 'saved' || found?.source === 'sameCode' ? undefined : found?.name
  const abi = found && `${name ? `${name}, ` : ''}ABI: ${foundLabel(found)}`
  return (
    <>
      {link.admin && <Row label="Admin" address={link.admin} />}
      {link.beacon && <Row label="Beacon" address={link.beacon} />}
      <Row label={label} address={address}>
        <p className="wrap-anywhere text-muted text-xs">
          {how(link)}
          {abi && ` · ${visibleText(abi)}`}
        </p>
        {link.claimed && (
          <Notice tone="danger" className="my-1">
            The standard slot names <AddressChip address={link.claimed} />, but calls go to this contract instead.
          </Notice>
        )}
        {code === '0x' && (
          <Notice tone="danger" className="my-1">
            It has no code, so calls passed on to it succeed and do nothing.
          </Notice>
        )}
      </Row>
    </>
  )
}

/** The contracts whose code runs at the address, in the order in which a call meets them. */
export function ProxyCard({ layers }: { layers: readonly KnownLayer[] }): ReactNode {
  const firstFacet = layers.findIndex(({ link }) => link?.kind === 'diamond')
  function labelOf({ link }: KnownLayer, index: number): string {
    if (link?.kind === 'diamond') return `Facet ${index - firstFacet + 1}`
    if (link?.kind === 'delegation') return 'Delegate'
    return index === layers.length - 1 ? 'Implementation' : 'Next proxy'
  }
  const { title } = KINDS[layers[1]?.link?.kind ?? 'custom']
  return (
    // biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls.
    <div role="group" aria-label="Proxy">
      <SectionHeading title={title} hint="calls go to this address, and run that code on its storage" icon={Layers} />
      <dl className="card divide-y divide-line">
        {layers.map((layer, index) => (
          <LayerRows key={layer.address} layer={layer} label={labelOf(layer, index)} />
        ))}
      </dl>
    </div>
  )
}
