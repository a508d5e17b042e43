import { type ReactNode, useCallback, useState } from 'react'
import type { KnownLayer } from '@/core/contract/knownLayer'
import { Boundary } from '@/ui/Boundary'
import { Dialog } from '@/ui/Dialog'
import { lazyNamed } from '@/ui/lazyNamed'
import { ShowSourceContext } from './showSource'

const SourceView = lazyNamed(async () => (await import('./SourceView')).SourceView)

/** Holds the Source view. Nothing is looked up until it is opened. */
export function SourceProvider({
  layers,
  children,
}: {
  layers: readonly KnownLayer[]
  children: ReactNode
}): ReactNode {
  const [opened, setOpened] = useState<{ signature?: string }>()
  const show = useCallback((signature?: string) => setOpened({ signature }), [])
  return (
    <ShowSourceContext value={layers.length > 0 ? show : undefined}>
      {children}
      {opened && (
        <Dialog title="Source" wide onClose={() => setOpened(undefined)}>
          <Boundary name="The source">
            <SourceView layers={layers} signature={opened.signature} />
          </Boundary>
        </Dialog>
      )}
    </ShowSourceContext>
  )
}
