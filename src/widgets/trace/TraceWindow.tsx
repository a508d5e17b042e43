import { Minimize2 } from 'lucide-react'
import { type ReactNode, useLayoutEffect, useRef } from 'react'
import { createPortal } from 'react-dom'
import { Button } from '@/ui/Button'

interface TraceWindowProps {
  onClose(): void
  /** Beside the trace, or under it on a narrow screen. It gets a box of a fixed height. */
  aside: ReactNode
  children: ReactNode
}

/** A trace over the whole window. It is open while it is mounted. */
export function TraceWindow({ onClose, aside, children }: TraceWindowProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null)
  useLayoutEffect(() => {
    const dialog = ref.current
    dialog?.showModal()
    return () => dialog?.close()
  }, [])

  return createPortal(
    <dialog
      ref={ref}
      aria-label="Trace"
      data-trace-window
      onCancel={(event) => {
        // React bubbles events through portals, into a dialog that holds the trace.
        event.stopPropagation()
        if (event.target === ref.current) onClose()
      }}
      className="h-dvh max-h-none w-screen max-w-none grid-rows-[auto_minmax(0,1fr)] bg-canvas text-ink open:grid"
    >
      <div className="flex items-center justify-between border-line border-b bg-surface px-3 py-1.5">
        <h2 className="font-semibold text-base">Trace</h2>
        <Button size="sm" icon={Minimize2} onClick={onClose}>
          Leave full window
        </Button>
      </div>
      <div className="grid grid-cols-1 grid-rows-[minmax(0,11fr)_minmax(0,9fr)] lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)] lg:grid-rows-1">
        <div className="relative overflow-y-auto px-3 pb-3 *:mt-3">{children}</div>
        <div className="relative flex flex-col overflow-y-auto border-line border-t bg-surface lg:border-t-0 lg:border-l">
          {aside}
        </div>
      </div>
    </dialog>,
    document.body,
  )
}
