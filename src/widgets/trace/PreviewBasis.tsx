import type { ReactNode } from 'react'
import type { PreviewedCall } from '@/core/evm/preview/previewCalls'
import { describePreviewProvenance } from '@/core/explain/describeProvenance'
import { Notice } from '@/ui/Notice'

interface PreviewBasisProps {
  previewed: PreviewedCall
  block: bigint
  /** It ran on a rehearsal or the playground. */
  isInPage?: boolean
}

/** Which block a preview ran on, and what the node made of the same call. */
export function PreviewBasis({ previewed, block, isInPage = false }: PreviewBasisProps): ReactNode {
  const { title, text } = describePreviewProvenance(previewed, block, isInPage ? 'in-page chain' : 'page')
  return title ? (
    <Notice tone="warning" title={title}>
      {text}
    </Notice>
  ) : (
    <p className="text-muted text-xs">{text}</p>
  )
}
