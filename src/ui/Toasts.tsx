import { X } from 'lucide-react'
import { type ReactNode, useEffect, useState } from 'react'
import { Button } from './Button'
import { IconButton } from './IconButton'
import { onToast, type Toast } from './toast'

const MAX_SHOWN = 3
const PLAIN_TOAST_MS = 6000
/** Long enough that nobody has to race it to the undo. */
const ACTION_TOAST_MS = 60_000

export function Toasts(): ReactNode {
  const [toasts, setToasts] = useState<readonly Toast[]>([])
  const dismiss = (id: number): void => setToasts((shown) => shown.filter((toast) => toast.id !== id))

  useEffect(
    () =>
      onToast((toast) => {
        const isRepeated = ({ message, action }: Toast): boolean => !action && message === toast.message
        setToasts((shown) => [...shown.filter((other) => !isRepeated(other)), toast].slice(-MAX_SHOWN))
        const lifetime = toast.action ? ACTION_TOAST_MS : PLAIN_TOAST_MS
        setTimeout(() => setToasts((shown) => shown.filter((other) => other !== toast)), lifetime)
      }),
    [],
  )

  return (
    <div
      aria-live="polite"
      className="pointer-events-none fixed inset-x-3 bottom-16 z-50 grid justify-center gap-2 lg:bottom-5"
    >
      {toasts.map(({ id, message, action }) => (
        <div key={id} className="card pointer-events-auto flex items-center gap-3 py-1.5 pr-1.5 pl-3 shadow-popup">
          <span className="wrap-anywhere min-w-0 flex-1">{message}</span>
          {action && (
            <Button
              size="sm"
              onClick={() => {
                dismiss(id)
                action.run()
              }}
            >
              {action.label}
            </Button>
          )}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  )
}
