import type { Definition, Statement } from '../source/parsedFile'

/** A place in one frame's source, with the internal calls that led to it. */
export interface Place {
  definition: Definition
  /** There is no statement before the function's first one, or while its modifiers run. */
  statement?: Statement
  caller?: Place
  /** How many jumps into functions were open when a jump entered this function. An inlined function has none. */
  jumpDepth?: number
  /** The function is right, but the line cannot be trusted. */
  isUncertain?: boolean
}

export const depthOf = ({ caller }: Place): number => (caller ? depthOf(caller) + 1 : 0)

export function findCaller(place: Place | undefined, test: (place: Place) => unknown): Place | undefined {
  let at = place
  while (at && !test(at)) at = at.caller
  return at
}

export const uncertain = (place: Place): Place => ({ ...place, isUncertain: true })
