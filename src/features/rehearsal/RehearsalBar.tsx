import { FlaskConical } from 'lucide-react'
import type { ReactNode } from 'react'
import { grouped } from '@/core/lib/words'
import { Boundary } from '@/ui/Boundary'
import { lazyNamed } from '@/ui/lazyNamed'
import { useInPageNetwork } from './inPageNetwork'

const RehearsalControls = lazyNamed(async () => (await import('./RehearsalControls')).RehearsalControls)

/** On every screen while the network runs in the page. Its words never wait for its controls to load. */
export function RehearsalBar(): ReactNode {
  const network = useInPageNetwork()
  if (!network) return null
  const { forkOf, rpc: fork } = network
  const title = forkOf ? 'Rehearsal' : 'Playground'
  return (
    <section aria-label={title} className="border-warning/40 border-b bg-warning-soft">
      <div className="h-1 bg-[repeating-linear-gradient(135deg,var(--color-warning)_0_8px,transparent_8px_16px)]" />
      <div className="flex min-h-10 flex-wrap items-center gap-x-4 gap-y-1 px-3 py-1.5">
        <p className="min-w-64 flex-1">
          <FlaskConical aria-hidden className="mr-1.5 inline size-4 align-text-bottom text-warning" />
          <strong className="font-semibold text-warning">{title}.</strong>{' '}
          <span className="max-sm:sr-only">
            {forkOf
              ? `A copy of ${forkOf} from block ${grouped(fork.baseNumber)}, inside this page.`
              : 'A chain inside this page.'}
          </span>{' '}
          Nothing is signed or sent.
        </p>
        <Boundary name="The rehearsal’s controls" fallback={null}>
          <RehearsalControls network={network} />
        </Boundary>
      </div>
    </section>
  )
}
