import type { ReactNode } from 'react'
import type { TraceSource } from '@/core/evm/mined/traceTransaction'
import { describeMinedProvenance } from '@/core/explain/describeProvenance'
import { useNetwork } from '@/hooks/useNetwork'
import { Notice } from '@/ui/Notice'

/** Says where a mined transaction's trace comes from. */
export function ProvenanceNote({ source }: { source: TraceSource }): ReactNode {
  const { title, text } = describeMinedProvenance(source, useNetwork(), 'page')
  return title ? <Notice title={title}>{text}</Notice> : <p className="text-muted text-xs">{text}</p>
}
