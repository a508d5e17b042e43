import { RotateCw } from 'lucide-react'
import { type ReactNode, useContext } from 'react'
import { visibleText } from '@/core/lib/visibleText'
import type { ContractSource } from '@/core/source/build'
import { isPublic } from '@/hooks/isPublic'
import { NamingContext } from '@/hooks/naming'
import { useLookupsAllowed } from '@/hooks/useLookupsAllowed'
import { useNetwork } from '@/hooks/useNetwork'
import type { Loaded } from '@/hooks/useSource'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'
import { ConsentNotice } from '@/widgets/names/ConsentNotice'

const ORIGINS: Record<ContractSource['origin'], string> = {
  sourcify: 'From Sourcify.',
  etherscan: 'From Etherscan.',
  project: 'From your project.',
  buildInfo: 'From build-info that you gave.',
  demo: 'From the demo.',
}

export const originText = ({ origin, note = '' }: ContractSource): string => `${ORIGINS[origin]} ${note}`.trim()

/** How source can be had, for where there is none. */
export function useSourceAdvice(): { text: string; mayAllow: boolean } {
  const network = useNetwork()
  const mayAllow = !useLookupsAllowed() && isPublic(network)
  const own = 'drop its build-info in the ABI box, or run callboard in its Foundry or Hardhat project.'
  return { text: mayAllow ? `Allow lookups, ${own}` : `To add it, ${own}`, mayAllow }
}

/** Says that a trace lacks source, and asks for lookups unless the trace's names already do. */
export function NoSource({ children, asks = true }: { children: string; asks?: boolean }): ReactNode {
  const { text, mayAllow } = useSourceAdvice()
  const naming = useContext(NamingContext)
  const isAsked = naming?.lacksAbi || naming?.isSearching || naming?.names.mayGain
  return (
    <>
      <p className="text-muted text-xs">
        {children} {asks && text}
      </p>
      {asks && mayAllow && !isAsked && <ConsentNotice of="source and ABIs" />}
    </>
  )
}

export function SourceProblems({
  problems,
  search,
}: {
  problems: readonly string[]
  search: Loaded<unknown>
}): ReactNode {
  if (problems.length === 0) return null
  return (
    <Notice
      actions={
        <Button size="sm" icon={RotateCw} busy={search.isFetching} onClick={search.retry}>
          Look for source again
        </Button>
      }
    >
      {visibleText(problems.join(' '))}
    </Notice>
  )
}
