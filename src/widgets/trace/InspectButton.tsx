import { PanelRight } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'
import type { TraceItem } from '@/core/explain/traceItem'
import { useTraceSelection } from '@/hooks/traceSelection'
import { IconButton } from '@/ui/IconButton'

interface InspectButtonProps extends Pick<ComponentProps<'button'>, 'className' | 'tabIndex'> {
  item(): TraceItem
}

/** Opens a part of the trace in the panel beside the tree. */
export function InspectButton({ item, ...rest }: InspectButtonProps): ReactNode {
  const { open } = useTraceSelection()
  return <IconButton icon={PanelRight} label="Inspect" onClick={() => open(item())} {...rest} />
}
