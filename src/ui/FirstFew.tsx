import type { ReactNode } from 'react'

const SHOWN = 5

/** The beginning of a list of messages about a file. */
export function FirstFew({ lines }: { lines: readonly string[] }): ReactNode {
  return (
    <ul className="grid gap-1">
      {lines.slice(0, SHOWN).map((line, index) => (
        <li key={index}>{line}</li>
      ))}
      {lines.length > SHOWN && <li>There are more after these.</li>}
    </ul>
  )
}
