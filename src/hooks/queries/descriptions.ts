import { queryOptions } from '@tanstack/react-query'
import type { DecodeContext } from '@/core/explain/displayNames'
import type { DescriptorSources } from '@/core/review/descriptors/descriptorFile'
import type { Facts } from '@/core/review/facts/facts'

const ids = new WeakMap<object, number>()
let lastId = 0

/** Facts and files are too large to be hashed into a key, and neither is ever changed in place. */
function idOf(value: object): number {
  const id = ids.get(value) ?? ++lastId
  ids.set(value, id)
  return id
}

/** What ERC-7730 descriptors say of a reviewed request. Their code loads only where there may be one. */
export function descriptionsQuery(context: DecodeContext, facts: Facts, sources: Required<DescriptorSources>) {
  const { files, lookups } = sources
  return queryOptions({
    queryKey: [context.network.key, 'descriptions', idOf(facts), idOf(files), lookups],
    queryFn: async ({ signal }) =>
      (await import('@/core/review/descriptors/gatherDescriptions')).gatherDescriptions(
        facts,
        context,
        sources,
        signal,
      ),
    enabled: lookups || files.length > 0,
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
    gcTime: 0,
  })
}
