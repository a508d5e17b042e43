import { clsx } from 'clsx'
import { X } from 'lucide-react'
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react'
import { createPortal } from 'react-dom'
import { IconButton } from './IconButton'

interface DialogProps {
  title: string
  onClose(): void
  wide?: boolean
  children: ReactNode
}

/** A modal that is open while it is mounted. The native element traps and restores the focus. */
export function Dialog({ title, onClose, wide, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null)
  const titleId = useId()

  useLayoutEffect(() => {
    const dialog = ref.current
    dialog?.showModal()
    dialog?.querySelector<HTMLElement>('input:not([type=file], [type=radio]), textarea, select')?.focus()
    return () => dialog?.close()
  }, [])

  return createPortal(
    <dialog
      ref={ref}
      aria-labelledby={titleId}
      // React bubbles events through portals, into the form or dialog that opened this one.
      onSubmit={(event) => event.stopPropagation()}
      onCancel={(event) => {
        event.stopPropagation()
        if (event.target === ref.current) onClose()
      }}
      className={clsx(
        'card mx-auto mt-[8dvh] max-h-[84dvh] w-[calc(100vw-1.5rem)] text-ink shadow-popup backdrop:bg-[rgb(0_0_0/0.45)]',
        wide ? 'max-w-3xl' : 'max-w-lg',
      )}
    >
      <div className="flex items-center justify-between gap-3 border-line border-b py-2 pr-2 pl-4">
        <h2 id={titleId} className="wrap-anywhere font-semibold text-base">
          {title}
        </h2>
        <IconButton icon={X} label="Close" size="md" onClick={onClose} />
      </div>
      <div className="grid grid-cols-1 gap-4 p-4">{children}</div>
    </dialog>,
    document.body,
  )
}
