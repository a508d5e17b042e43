import type { ReactNode } from 'react'
import { DataBlock } from '@/ui/DataBlock'

/** A tool's answers, each with a copy button. */
export function Results({ rows }: { rows: readonly (readonly [label: string, text: string])[] }): ReactNode {
  return (
    <div role="status" className="grid grid-cols-1 gap-1.5 [&>div>span]:min-w-20">
      {rows.map(([label, text], index) => (
        <DataBlock key={index} label={label} text={text} />
      ))}
    </div>
  )
}
