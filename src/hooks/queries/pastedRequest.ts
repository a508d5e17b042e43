import { queryOptions } from '@tanstack/react-query'
import { openRequest } from '@/core/formats/requests/openRequest'

/** What a pasted text is. It is dropped once it is off the screen, since it may hold signatures. */
export const pastedRequestQuery = (text: string, lookups: boolean) =>
  queryOptions({
    queryKey: ['pastedRequest', text, lookups],
    queryFn: ({ signal }) => openRequest(text, { lookups, signal }),
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
    gcTime: 0,
  })
