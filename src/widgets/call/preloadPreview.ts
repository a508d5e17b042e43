import { lazyNamed } from '@/ui/lazyNamed'

export const PreviewPanel = lazyNamed(async () => (await import('@/widgets/preview/PreviewPanel')).PreviewPanel)

let isStarted = false

/** Loads what a preview needs while the user types. Send previews too. */
export function preloadPreview(): void {
  if (isStarted) return
  isStarted = true
  PreviewPanel.preload()
  // A failure is for the first real preview to report.
  import('@/core/evm/engine/warmUp')
    .then(({ warmUp }) => warmUp())
    .then(() => import('@/wallet/send/sendRequest'))
    .catch(() => undefined)
}
