import { clsx } from 'clsx'
import { type ReactNode, useState } from 'react'
import { visibleText } from '@/core/lib/visibleText'
import { ShowMore } from '@/ui/ShowMore'
import { docParts } from './docText'

/** Longer text would push a form's fields out of view. */
const LONG_DOC = 260

/** An entry's or a parameter's NatSpec, if it has any. */
export function Doc({ text, className }: { text: string | undefined; className?: string }): ReactNode {
  const [isUnfolded, setUnfolded] = useState(false)
  if (!text) return null
  const isLong = text.length > LONG_DOC
  return (
    <div className={clsx('wrap-anywhere text-muted', className)}>
      <p className={clsx('whitespace-pre-line', isLong && !isUnfolded && 'line-clamp-2')}>
        {docParts(visibleText(text)).map((part, index) =>
          part.isCode ? (
            <code key={index} className="data text-ink">
              {part.text}
            </code>
          ) : (
            part.text
          ),
        )}
      </p>
      {isLong && <ShowMore onClick={() => setUnfolded(!isUnfolded)}>{isUnfolded ? 'Show less' : 'Show more'}</ShowMore>}
    </div>
  )
}
