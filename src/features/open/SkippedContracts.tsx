import type { ReactNode } from 'react'
import { contractHref } from '@/core/formats/links/route'
import { visibleText } from '@/core/lib/visibleText'
import { counted } from '@/core/lib/words'
import { useObservable } from '@/hooks/useObservable'
import { networks } from '@/store/networkRegistry'
import { type Skipped, skippedInProject } from '@/store/project'
import { Capped } from '@/ui/Capped'
import { Disclosure } from '@/ui/Disclosure'
import { Notice } from '@/ui/Notice'

/** A longer list starts folded, so that it does not push the form off the screen. */
const MAX_UNFOLDED = 3

/** What the `callboard` command left out of its project's list, and why. */
export function SkippedContracts(): ReactNode {
  const skipped = useObservable(skippedInProject)
  if (skipped.length === 0) return null
  return (
    <section aria-label="Skipped in your project">
      <Notice tone="warning" title={`Skipped ${counted(skipped.length, 'item')} in your project`}>
        <Disclosure summary="What and why" defaultOpen={skipped.length <= MAX_UNFOLDED}>
          <ul className="grid gap-2">
            <Capped items={skipped}>{(each, index) => <SkippedItem key={index} {...each} />}</Capped>
          </ul>
        </Disclosure>
      </Notice>
    </section>
  )
}

function SkippedItem({ name, reason, chainId, address }: Skipped): ReactNode {
  const network = useObservable(networks).get(chainId ?? 0)
  return (
    <li>
      <span className="font-medium">{visibleText(name)}</span>
      {chainId && ` on ${visibleText(network?.name ?? `chain ${chainId}`)}`}
      <p className="text-xs">
        {visibleText(reason)}{' '}
        {chainId && address && (
          <a href={contractHref(chainId, address)} className="link underline">
            Open its address
          </a>
        )}
      </p>
    </li>
  )
}
