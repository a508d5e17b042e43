import { type ReactNode, useState } from 'react'
import { IPFS_GATEWAYS } from '@/core/chain/lookups/nftMetadata'
import { useObservable } from '@/hooks/useObservable'
import { ipfsGatewaySetting } from '@/store/inspections'
import { Input } from '@/ui/controls'
import { Field } from '@/ui/Field'
import { PageSection } from '@/ui/Page'

const isGateway = (text: string): boolean => /^https?:\/\/[^\s?#@]+$/i.test(text) && URL.canParse(text)

export function IpfsSettings(): ReactNode {
  const saved = useObservable(ipfsGatewaySetting) ?? ''
  const [typed, setTyped] = useState<string>()
  const [isRefused, setRefused] = useState(false)

  function save(text: string): void {
    const isFine = text === '' || isGateway(text)
    setRefused(!isFine)
    if (isFine) ipfsGatewaySetting.set(text || undefined)
  }

  return (
    <PageSection title="IPFS" hint="for NFT metadata and images">
      <div className="card p-3">
        <Field
          label="IPFS gateway"
          hint={`Optional. Without one, these are tried in order: ${IPFS_GATEWAYS.map((url) => new URL(url).host).join(', ')}.`}
          error={isRefused && 'A gateway is a plain http:// or https:// URL. This one was not saved.'}
        >
          {(control) => (
            <Input
              {...control}
              mono
              placeholder="https://…"
              value={typed ?? saved}
              onChange={(event) => {
                setTyped(event.target.value)
                setRefused(false)
              }}
              onBlur={(event) => save(event.target.value.trim())}
              onKeyDown={(event) => event.key === 'Enter' && save(event.currentTarget.value.trim())}
            />
          )}
        </Field>
      </div>
    </PageSection>
  )
}
