import { skipToken, useQuery } from '@tanstack/react-query'
import type { Hex } from 'viem'
import { loadCommonSignatures } from '@/core/abi/known/commonSignatures'
import type { ContractAbi } from '@/core/abi/model'
import { parseSignature } from '@/core/abi/serialization/signature'

async function findCommon(selector: string): Promise<ContractAbi | null> {
  const signature = (await loadCommonSignatures())[selector]
  return signature ? parseSignature(signature) : null
}

/** The function in the bundled list that has the selector of these bytes, as an ABI. */
export function useCommonAbi(data: Hex | undefined): ContractAbi | undefined {
  const selector = data && data.length >= 10 ? data.slice(0, 10) : undefined
  const common = useQuery({
    queryKey: ['common-function', selector],
    queryFn: selector ? () => findCommon(selector) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
  return common.data ?? undefined
}
