import type { ReactNode } from 'react'
import { useState } from 'react'
import { counted } from '@/core/lib/words'

const SHOWN_AT_FIRST = 600

/** Long text. What is folded away is counted. */
export function FoldedText({ text }: { text: string }): ReactNode {
  const [isWhole, setWhole] = useState(false)
  if (isWhole || text.length <= SHOWN_AT_FIRST) return text

  return (
    <>
      {text.slice(0, SHOWN_AT_FIRST)}{' '}
      <button type="button" className="link font-sans" onClick={() => setWhole(true)}>
        Show {counted(text.length - SHOWN_AT_FIRST, 'more character')}
      </button>
    </>
  )
}
