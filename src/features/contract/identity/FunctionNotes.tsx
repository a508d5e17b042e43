import type { ReactNode } from 'react'
import type { FunctionEntry } from '@/core/abi/model'
import type { FunctionNote } from '@/core/contract/checkAbi'
import { visibleText } from '@/core/lib/visibleText'
import { Badge } from '@/ui/Badge'
import { Notice } from '@/ui/Notice'

export function NoteBadges({ note }: { note: FunctionNote }): ReactNode {
  return (
    <>
      {note.isMissing && <Badge tone="warning">not in the code</Badge>}
      {note.clashesWith && <Badge tone="danger">clash</Badge>}
      {note.isGuessed && <Badge tone="accent">guessed</Badge>}
      {note.origin && <Badge>{note.origin}</Badge>}
    </>
  )
}

/** Advice only: the form works all the same. */
export function NoteWarnings({ fn, note }: { fn: FunctionEntry; note: FunctionNote }): ReactNode {
  const selector = <code className="data">{fn.selector}</code>
  const others = note.clashesWith?.map(visibleText).join(', ')
  return (
    <>
      {note.isMissing && (
        <Notice tone="warning">
          The bytecode seems to have no function {selector}. A call would revert or run the fallback, so check that this
          ABI belongs to this contract.
        </Notice>
      )}
      {note.clashesWith && (
        <Notice tone="warning">
          The proxy and the code behind it both have a function {selector}
          {others && (
            <>
              , which is also the selector of <code className="data">{others}</code>
            </>
          )}
          . The proxy’s runs, unless it passes this sender’s calls on. Preview shows which.
        </Notice>
      )}
    </>
  )
}
