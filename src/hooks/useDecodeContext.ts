import { useContext, useMemo } from 'react'
import type { DecodeContext } from '@/core/explain/displayNames'
import { decodeContext } from '@/store/decodeContext'
import { NamingContext } from './naming'
import { useKnownAbis } from './useKnownAbis'
import { useNetwork } from './useNetwork'

export function useDecodeContext(): DecodeContext {
  const network = useNetwork()
  const known = useKnownAbis()
  const naming = useContext(NamingContext)
  return useMemo(() => naming ?? decodeContext(network, known), [naming, network, known])
}
