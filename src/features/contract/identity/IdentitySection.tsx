import type { ReactNode } from 'react'
import { visibleText } from '@/core/lib/visibleText'
import type { OpenContract } from '@/hooks/openContract'
import { Boundary } from '@/ui/Boundary'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { ConsentNotice } from '@/widgets/names/ConsentNotice'
import { CodeNotice } from './CodeNotice'
import { ProxyCard } from './ProxyCard'
import { Standards } from './Standards'
import { TokenCard } from './token/TokenCard'
import { UpgradeNotice } from './UpgradeNotice'
import type { Resolution } from './useResolution'

/** What was found out about the address, between the header and the forms. */
export function IdentitySection({
  contract,
  resolution,
}: {
  contract: OpenContract
  resolution: Resolution
}): ReactNode {
  const { standards, layers, failures, retry } = resolution
  return (
    <>
      {standards.length > 0 && <Standards standards={standards} />}
      <CodeNotice contract={contract} resolution={resolution} />
      <UpgradeNotice address={contract.address} resolution={resolution} />
      {layers.length > 1 && <ProxyCard layers={layers} />}
      {resolution.wantsLookups && <ConsentNotice />}
      {layers.map(({ address, found }) => found?.note && <Notice key={address}>{visibleText(found.note)}</Notice>)}
      {failures.map(({ title, cause }) => (
        <Notice
          key={title}
          tone="warning"
          title={title}
          actions={
            <Button size="sm" onClick={retry}>
              Try again
            </Button>
          }
        >
          {visibleText(cause)}
        </Notice>
      ))}
      <Boundary name="The token’s details">
        <TokenCard contract={contract} standards={standards} />
      </Boundary>
    </>
  )
}
