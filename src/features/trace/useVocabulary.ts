import { useMemo } from 'react'
import { useKnownAbis } from '@/features/contract/useKnownAbis'
import { useNetwork } from '@/features/network/NetworkContext'
import type { Vocabulary } from './wording'

export function useVocabulary(): Vocabulary {
  const network = useNetwork()
  const known = useKnownAbis()
  return useMemo(() => ({ network, known }), [network, known])
}
