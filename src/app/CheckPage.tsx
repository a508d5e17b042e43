import type { ReactNode } from 'react'
import { formatLink } from '@/core/formats/links/route'
import { CheckScreen } from '@/features/check/CheckScreen'
import { NetworkField } from '@/features/open/NetworkField'
import { useNetwork } from '@/hooks/useNetwork'
import { currentLink, navigate } from '@/store/location'

export function CheckPage(): ReactNode {
  const moveTo = (chainId: number): void => navigate(formatLink(`${chainId}/check`, currentLink.get().params))
  return (
    <CheckScreen>
      <NetworkField chainId={useNetwork().chainId} onChange={moveTo} />
    </CheckScreen>
  )
}
