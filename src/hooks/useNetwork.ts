import { createContext, useContext } from 'react'
import type { Network } from '@/core/chain/network'

export const NetworkContext = createContext<Network | undefined>(undefined)

export function useNetwork(): Network {
  const network = useContext(NetworkContext)
  if (!network) throw new Error('useNetwork was called outside a NetworkContext.')
  return network
}
