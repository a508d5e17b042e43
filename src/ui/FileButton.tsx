import { clsx } from 'clsx'
import { Upload } from 'lucide-react'
import type { ReactNode } from 'react'
import { buttonStyle, type ControlSize } from './buttonStyle'

interface FileButtonProps {
  label: string
  accept?: string
  size?: ControlSize
  onFile(file: File): void
}

/** A file input that looks like a button. */
export function FileButton({ label, accept, size, onFile }: FileButtonProps): ReactNode {
  return (
    <label
      className={clsx(
        buttonStyle('secondary', size),
        'relative outline-accent outline-offset-1 has-focus-visible:outline-2',
      )}
    >
      <Upload aria-hidden className="size-3.5" />
      {label}
      <input
        type="file"
        accept={accept}
        title=""
        className="absolute inset-0 size-full cursor-pointer opacity-0 file:cursor-pointer"
        onChange={({ target }) => {
          const [file] = target.files ?? []
          // So that choosing the same file again is a change too.
          target.value = ''
          if (file) onFile(file)
        }}
      />
    </label>
  )
}
