import { useMemo } from 'react'
import type { DecodeContext } from '@/core/actions/trace/wording'
import { decodeContext } from '@/store/decodeContext'
import { useKnownAbis } from './useKnownAbis'
import { useNetwork } from './useNetwork'

export function useDecodeContext(): DecodeContext {
  const network = useNetwork()
  const known = useKnownAbis()
  return useMemo(() => decodeContext(network, known), [network, known])
}
