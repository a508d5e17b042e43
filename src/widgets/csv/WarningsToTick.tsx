import { type ReactNode, useState } from 'react'
import { Checkbox } from '@/ui/controls'
import { Notice } from '@/ui/Notice'
import { Messages } from './ScrollBox'

interface WarningsToTickProps {
  warnings: readonly string[]
  label: string
  children: ReactNode
}

/** Holds its children back until the warnings are ticked. A tick lasts only while they stay the same. */
export function WarningsToTick({ warnings, label, children }: WarningsToTickProps): ReactNode {
  const [tickedFor, setTickedFor] = useState<string>()
  if (warnings.length === 0) return children
  const isTicked = tickedFor === warnings.join()
  return (
    <>
      <Notice tone="warning" role="alert">
        <Messages label="Warnings" lines={warnings} />
        <Checkbox
          className="mt-1 font-medium"
          checked={isTicked}
          onChange={() => setTickedFor(isTicked ? undefined : warnings.join())}
        >
          {label}
        </Checkbox>
      </Notice>
      {isTicked && children}
    </>
  )
}
