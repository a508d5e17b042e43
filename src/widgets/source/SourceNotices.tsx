import { RotateCw } from 'lucide-react'
import type { ReactNode } from 'react'
import { hasVerifiers } from '@/core/actions/resolve-abi/findAbi'
import { visibleText } from '@/core/lib/visibleText'
import type { ContractSource } from '@/core/source/build'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import type { Loaded } from '@/hooks/useSource'
import { lookupConsentSetting } from '@/store/inspections'
import { Button } from '@/ui/Button'
import { Notice } from '@/ui/Notice'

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
  const mayAllow = useObservable(lookupConsentSetting) !== true && hasVerifiers(network)
  const own = 'drop its build-info in the ABI box, or run callboard in its Foundry or Hardhat project.'
  return { text: mayAllow ? `Allow lookups, ${own}` : `To add it, ${own}`, mayAllow }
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
