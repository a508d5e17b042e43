import { useQuery } from '@tanstack/react-query'
import { Download, Image } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { IPFS_GATEWAYS, locate, type Resource } from '@/core/chain/lookups/nftMetadata'
import { visibleText } from '@/core/lib/visibleText'
import { nftMetadataQuery } from '@/hooks/queries/holdings'
import { useObservable } from '@/hooks/useObservable'
import { ipfsGatewaySetting } from '@/store/inspections'
import { Button } from '@/ui/Button'
import { DataBlock } from '@/ui/DataBlock'
import { Fact, Facts } from '@/ui/Facts'
import { Notice } from '@/ui/Notice'

const urlsOf = (resource: Resource): string[] =>
  resource.kind === 'refused' ? [] : [resource.url, ...(resource.kind === 'remote' ? resource.mirrors : [])]
const hostsOf = (resource: Resource): string[] =>
  resource.kind === 'remote' ? urlsOf(resource).map((url) => new URL(url).host) : []

/** A host that the contract's author chose learns the viewer's IP address, so each waits for a click. */
export function NftMetadataView({ uri }: { uri: string }): ReactNode {
  const ownGateway = useObservable(ipfsGatewaySetting)
  const gateways = ownGateway ? [ownGateway] : IPFS_GATEWAYS
  const source = locate(uri, gateways)
  const hosts = hostsOf(source)
  const [host, ...fallbacks] = hosts
  const metadata = useQuery({ ...nftMetadataQuery(uri, gateways), enabled: host === undefined })
  const { name, description, image, attributes = [] } = metadata.data ?? {}

  return (
    <>
      {host && <DataBlock label="Metadata" text={visibleText(uri)} />}
      {metadata.isError && (
        <Notice tone="warning" role="alert">
          {metadata.error.message}
        </Notice>
      )}
      {host && !metadata.data && (
        <div className="flex flex-wrap items-center gap-2">
          <Button size="sm" icon={Download} busy={metadata.isFetching} onClick={() => void metadata.refetch()}>
            Load metadata
          </Button>
          <span className="wrap-anywhere text-muted text-xs">
            {host} will see your IP address.
            {fallbacks.length > 0 && ` If it fails, so will ${fallbacks.join(' and ')}.`}
          </span>
        </div>
      )}
      {metadata.data && (
        <div className="flex flex-wrap items-start gap-3">
          {image && <Picture image={image} allowedHosts={hosts} />}
          <div className="wrap-anywhere grid min-w-0 flex-1 basis-56 grid-cols-1 gap-1.5">
            <bdi className="font-semibold">{name ? visibleText(name) : 'Unnamed token'}</bdi>
            {description && <bdi className="whitespace-pre-line text-muted">{visibleText(description)}</bdi>}
            {attributes.length > 0 && (
              <Facts>
                {attributes.map(({ label, value }, index) => (
                  <Fact key={index} label={visibleText(label)}>
                    <bdi>{visibleText(value)}</bdi>
                  </Fact>
                ))}
              </Facts>
            )}
          </div>
        </div>
      )}
    </>
  )
}

function Picture({ image, allowedHosts }: { image: Resource; allowedHosts: readonly string[] }): ReactNode {
  const [isAsked, setAsked] = useState(false)
  const [failures, setFailures] = useState(0)
  const url = urlsOf(image)[failures]
  const isAllowed = isAsked || hostsOf(image).every((host) => allowedHosts.includes(host))
  const frame = 'size-40 shrink-0 well'
  if (url && isAllowed) {
    return (
      <img
        alt="The token’s artwork"
        src={url}
        referrerPolicy="no-referrer"
        onError={() => setFailures(failures + 1)}
        className={`${frame} object-contain`}
      />
    )
  }
  return (
    <div className={`${frame} wrap-anywhere grid place-content-center gap-2 p-2 text-center text-muted text-xs`}>
      {url ? (
        <>
          <Button size="sm" icon={Image} onClick={() => setAsked(true)}>
            Load image
          </Button>
          from {hostsOf(image).join(' or ')}
        </>
      ) : image.kind === 'refused' ? (
        image.reason
      ) : (
        'The image could not be loaded.'
      )}
    </div>
  )
}
