import type { ReactNode } from 'react'

/** Follows a decoding that is not from the contract's own ABI. It is quiet, because a whole trace may bear it. */
export function GuessMark(): ReactNode {
  return (
    <span
      title="Not from this contract’s own ABI. It fits the bytes exactly, but its names and their order may be wrong."
      className="shrink-0 whitespace-nowrap font-normal font-sans text-warning text-xs italic leading-5"
    >
      {' '}
      guessed{' '}
    </span>
  )
}
