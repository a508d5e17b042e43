import type { ReactNode } from 'react'
import type { TraceSource } from '@/core/evm/mined/traceTransaction'
import { describeMinedSource } from '@/core/explain/describeSource'
import { useNetwork } from '@/hooks/useNetwork'
import { Notice } from '@/ui/Notice'

/** Says where a mined transaction's trace comes from. */
export function SourceNote({ source }: { source: TraceSource }): ReactNode {
  const { title, text } = describeMinedSource(source, useNetwork(), 'page')
  return title ? <Notice title={title}>{text}</Notice> : <p className="text-muted text-xs">{text}</p>
}
