import { queryOptions, skipToken } from '@tanstack/react-query'
import { loadCommonSignatures } from '@/core/abi/known/commonSignatures'
import type { ContractAbi } from '@/core/abi/model'
import { parseSignature } from '@/core/abi/serialization/signature'
import type { NetworkConfig } from '@/core/chain/network'

/** Every chain that viem knows. The list is one of the site's own files, loaded when it is first needed. */
export const chainListQuery = queryOptions({
  queryKey: ['chain-list'],
  queryFn: async (): Promise<readonly NetworkConfig[]> => (await import('virtual:chain-list')).default,
  staleTime: Number.POSITIVE_INFINITY,
})

async function findCommon(selector: string): Promise<ContractAbi | null> {
  const signature = (await loadCommonSignatures())[selector]
  return signature ? parseSignature(signature) : null
}

/** The function in the bundled list that has the selector of these bytes, as an ABI. */
export function commonFunctionQuery(data: string | undefined) {
  const selector = data && data.length >= 10 ? data.slice(0, 10) : undefined
  return queryOptions({
    queryKey: ['common-function', selector],
    queryFn: selector ? () => findCommon(selector) : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  })
}
