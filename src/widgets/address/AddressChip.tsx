import { type ReactNode, useContext } from 'react'
import type { Address } from 'viem'
import { zeroAddress } from 'viem'
import { contractHref } from '@/core/formats/links/route'
import { shorten } from '@/core/lib/words'
import { NamingContext } from '@/hooks/naming'
import { useAddressLabel } from '@/hooks/useAddressLabel'
import { useNetwork } from '@/hooks/useNetwork'
import { useSigner } from '@/hooks/useSigner'
import { savedFoundName } from '@/store/labels'
import { CopyButton } from '@/ui/CopyButton'
import { FoundLabel } from './FoundLabel'
import { Identicon } from './Identicon'

interface AddressChipProps {
  address: Address
  /** Every digit: for results and for whatever is about to be signed, since look-alikes share their ends. */
  full?: boolean
  /** For dense rows: no copy button, and a label stands in for the digits. */
  compact?: boolean
  /** It follows an amount in the token's own symbol, which need not be said again. */
  afterSymbol?: boolean
}

/** Where an address does not fit its line it wraps in the middle, and leaves no stray digit. */
function InHalves({ text }: { text: string }): ReactNode {
  const middle = text.length >> 1
  return (
    <>
      {text.slice(0, middle)}
      <wbr />
      {text.slice(middle)}
    </>
  )
}

/** The one way an address is shown. It opens as a contract in one click. */
export function AddressChip({ address, full, compact, afterSymbol }: AddressChipProps): ReactNode {
  const network = useNetwork()
  const isMine = useSigner()?.account.toLowerCase() === address.toLowerCase()
  const naming = useContext(NamingContext)
  const given = useAddressLabel(address)
  const label = given ?? (isMine ? 'You' : address === zeroAddress ? 'Zero address' : undefined)
  const name = label ? undefined : (naming?.foundName?.(address) ?? savedFoundName(network.chainId, address))
  const found = afterSymbol && name?.source === 'claimed' ? undefined : name
  const standsAlone = label || found?.source === 'wellKnown' || found?.source === 'verified'
  const text = network.addressFormat.format(address)
  return (
    <span data-address className="inline-flex max-w-full items-start align-middle">
      <a
        href={contractHref(network.chainId, text)}
        title={text}
        className="inline-flex min-h-6 min-w-0 items-start gap-1.5 rounded py-0.75 text-ink leading-4.5 hover:text-accent"
      >
        <Identicon address={address} className="mt-0.5 size-3.5" />
        <span className="flex min-w-0 flex-wrap items-baseline gap-x-1.5">
          {label && <bdi className="max-w-44 truncate font-medium font-sans text-xs">{label} </bdi>}
          {found && <FoundLabel name={found} />}
          {!(compact && standsAlone) && (
            <span className={label || found ? 'data text-muted' : 'data'}>
              {full ? <InHalves text={text} /> : shorten(text)}
            </span>
          )}
        </span>
      </a>
      {!compact && <CopyButton text={text} label="Copy address" />}
    </span>
  )
}
