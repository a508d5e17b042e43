import { visibleText } from '../../lib/visibleText'
import type { AbiType } from '../model'

/** Text to put in the field instead, if the user says that this is what they meant. */
export interface Fix {
  label: string
  text: string
  /** The unit that it adds to a bare number. */
  unit?: string
}

/** Why one piece of text is not a value. Returned, not thrown: a long list can hold thousands. */
export class ValueProblem {
  readonly reason: string
  readonly fixes: readonly Fix[]
  readonly unresolvedName: string | undefined

  constructor(reason: string, fixes: readonly Fix[] = [], unresolvedName?: string) {
    this.reason = reason
    this.fixes = fixes
    this.unresolvedName = unresolvedName
  }
}

export interface Problem {
  /** Positions, from the argument down to the value at fault. */
  path: readonly number[]
  /** Names the place and the cause: "Item 2, amount: …". */
  message: string
  /** The cause alone, to show beside the value's own field. */
  reason: string
  fixes: readonly Fix[]
  /** Nothing is typed there yet. */
  blank: boolean
  /** The ENS name at fault. If the context's `names` lacks it, look it up and parse again. */
  unresolvedName?: string
}

/** "Item 2, amount" */
export function placeName(type: AbiType, path: readonly number[]): string {
  let at = type
  const steps = path.map((index) => {
    if (at.kind === 'array') {
      at = at.item
      return `item ${index + 1}`
    }
    const field = at.kind === 'tuple' ? at.fields[index] : undefined
    at = field?.type ?? at
    return visibleText(field?.name || `field ${index + 1}`)
  })
  const name = steps.join(', ')
  return type.kind === 'array' ? name.replace(/^i/, 'I') : name
}
