import { useQueries } from '@tanstack/react-query'
import { useContext, useMemo } from 'react'
import { possibleWrappers } from '@/core/evm/effects/transfers'
import type { Trace } from '@/core/evm/trace'
import type { TraceFacts } from '@/core/explain/describeTrace'
import { NamingContext } from './naming'
import { useNetwork } from './useNetwork'
import { tokenQuery } from './useToken'

/** The facts about a trace that have arrived so far. It is for use inside the trace's `NamesProvider`. */
export function useTraceFacts({ root }: Trace, mined: boolean): TraceFacts {
  const network = useNetwork()
  const naming = useContext(NamingContext)
  if (!naming) throw new Error('useTraceFacts needs a NamesProvider.')
  const candidates = useMemo(() => possibleWrappers(root), [root])
  const wrappers = useQueries({
    queries: candidates.map((address) => tokenQuery(network, address)),
    combine: (tokens) => candidates.filter((_, index) => tokens[index]?.data?.decimals !== undefined),
  })
  return useMemo(() => ({ ...naming, mined, wrappers }), [naming, mined, wrappers])
}
