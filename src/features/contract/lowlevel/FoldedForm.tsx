import { type ReactNode, useState } from 'react'
import { Boundary } from '@/ui/Boundary'
import { FoldIcon } from '@/ui/FoldIcon'

interface FoldedFormProps {
  title: string
  hint: string
  startsUnfolded?: boolean
  /** For content that keeps asking the network. Otherwise it is only hidden, so that what is under way goes on. */
  unmountsWhenFolded?: boolean
  onFocus?(): void
  children: ReactNode
}

/** A row that unfolds into a form, as a function's does. */
export function FoldedForm(props: FoldedFormProps): ReactNode {
  const { title, hint, startsUnfolded, unmountsWhenFolded, onFocus, children } = props
  const [choice, setChoice] = useState<boolean>()
  const isUnfolded = choice ?? Boolean(startsUnfolded)
  const isMounted = isUnfolded || (choice !== undefined && !unmountsWhenFolded)
  return (
    <form
      aria-label={title}
      noValidate
      onFocus={onFocus}
      onSubmit={(event) => event.preventDefault()}
      className="border-line border-t"
    >
      <h3>
        <button
          type="button"
          aria-expanded={isUnfolded}
          onClick={() => setChoice(!isUnfolded)}
          className="group flex min-h-9 w-full items-center gap-1.5 rounded-lg pr-3 pl-2 text-left -outline-offset-2"
        >
          <FoldIcon isUnfolded={isUnfolded} />
          <span className="shrink-0 font-mono font-semibold group-hover:text-accent">{title} </span>
          <span className="truncate text-muted text-xs">{hint}</span>
        </button>
      </h3>
      {isMounted && (
        <div hidden={!isUnfolded} className="grid grid-cols-1 gap-2.5 px-3 pb-3 sm:pl-7">
          <Boundary name={title}>{children}</Boundary>
        </div>
      )}
    </form>
  )
}
