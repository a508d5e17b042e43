import { clsx } from 'clsx'
import { type ReactNode, useId } from 'react'

export interface ControlProps {
  id: string
  'aria-invalid': true | undefined
  'aria-describedby': string | undefined
}

interface FieldProps {
  label: ReactNode
  /** Shown at the end of the label's line, outside the control's accessible name. */
  aside?: ReactNode
  hint?: ReactNode
  error?: ReactNode
  className?: string
  children(control: ControlProps): ReactNode
}

export function Field({ label, aside, hint, error, className, children }: FieldProps): ReactNode {
  const id = useId()
  const noteId = `${id}-note`
  return (
    <div className={clsx('grid min-w-0 content-start gap-1', className)}>
      <div className="flex items-center justify-between gap-2">
        <label htmlFor={id} className="wrap-anywhere font-medium">
          {label}
        </label>
        {aside}
      </div>
      {children({
        id,
        'aria-invalid': error ? true : undefined,
        'aria-describedby': error || hint ? noteId : undefined,
      })}
      {error ? (
        <div key="error" id={noteId} role="alert" className="wrap-anywhere text-danger text-xs">
          {error}
        </div>
      ) : (
        hint && (
          <div id={noteId} className="wrap-anywhere text-muted text-xs">
            {hint}
          </div>
        )
      )}
    </div>
  )
}
