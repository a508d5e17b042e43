import { clsx } from 'clsx'
import { type LucideIcon, Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import { buttonStyle, type ControlSize } from './buttonStyle'

interface FileButtonProps {
  label: string
  accept?: string
  size?: ControlSize
  icon?: LucideIcon
  onFile?(file: File): void
  /** In place of `onFile`, to let several be picked. */
  onFiles?(files: File[]): void
}

/** A file input that looks like a button. */
export function FileButton({ label, accept, size, icon: Icon = Upload, onFile, onFiles }: FileButtonProps): ReactNode {
  return (
    <label
      className={clsx(
        buttonStyle('secondary', size),
        'relative outline-accent outline-offset-1 has-focus-visible:outline-2',
      )}
    >
      <Icon aria-hidden className="size-3.5" />
      {label}
      <input
        type="file"
        accept={accept}
        multiple={Boolean(onFiles)}
        title=""
        className="absolute inset-0 size-full cursor-pointer opacity-0 file:cursor-pointer"
        onChange={({ target }) => {
          const files = [...(target.files ?? [])]
          // So that choosing the same file again is a change too.
          target.value = ''
          if (!files[0]) return
          onFile?.(files[0])
          onFiles?.(files)
        }}
      />
    </label>
  )
}
