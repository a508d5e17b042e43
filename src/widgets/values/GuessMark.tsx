import type { ReactNode } from 'react'

const NOT_ITS_OWN =
  'Not from this contract’s own ABI. It fits the bytes exactly, but its names and their order may be wrong.'

/** Follows a decoding that is not from the contract's own ABI. It is quiet, because a whole trace may bear it. */
export function GuessMark({ title = NOT_ITS_OWN }: { title?: string }): ReactNode {
  return (
    <span
      title={title}
      className="shrink-0 whitespace-nowrap font-normal font-sans text-warning text-xs italic leading-5"
    >
      {' '}
      guessed{' '}
    </span>
  )
}
