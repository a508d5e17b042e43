import { bloImage } from 'blo'
import { clsx } from 'clsx'
import { type ReactNode, useMemo } from 'react'
import type { Address } from 'viem'

/** Gives a path for each colour. `bloImage` gives the left half of eight rows, which is mirrored. */
function pathsOf(address: Address): { d: string; fill: string }[] {
  const [cells, palette] = bloImage(address)
  const pair = (at: number): string => `M${at % 4} ${at >> 2}h1v1h-1zM${7 - (at % 4)} ${at >> 2}h1v1h-1z`
  return palette.map(([hue, saturation, lightness], colour) => ({
    d: colour === 0 ? 'M0 0h8v8H0z' : cells.reduce((d, cell, at) => (cell === colour ? d + pair(at) : d), ''),
    fill: `hsl(${hue} ${saturation}% ${lightness}%)`,
  }))
}

/** It is drawn inline, since the browser builds a whole document for each SVG in an `img`, which stalls long lists. */
export function Identicon({ address, className = 'size-4' }: { address: Address; className?: string }): ReactNode {
  const paths = useMemo(() => pathsOf(address), [address])
  return (
    <svg aria-hidden viewBox="0 0 8 8" shapeRendering="crispEdges" className={clsx('shrink-0 rounded', className)}>
      {paths.map((path, colour) => (
        <path key={colour} {...path} />
      ))}
    </svg>
  )
}
