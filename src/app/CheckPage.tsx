import type { ReactNode } from 'react'
import { formatLink } from '@/core/formats/links/route'
import { CheckScreen } from '@/features/check/CheckScreen'
import { useNetwork } from '@/hooks/useNetwork'
import { currentLink, navigate } from '@/store/location'
import { NetworkField } from '@/widgets/network/NetworkField'

export function CheckPage(): ReactNode {
  const moveTo = (chainId: number): void => navigate(formatLink(`${chainId}/check`, currentLink.get().params))
  return (
    <CheckScreen>
      <NetworkField chainId={useNetwork().chainId} onChange={moveTo} />
    </CheckScreen>
  )
}
