import { CallboardError } from '../lib/callboardError'

/** Text or JSON that does not describe an ABI. The message is written for the user. */
export class AbiError extends CallboardError {
  override name = 'AbiError'
}

export type Reading<Value> = { value: Value; problem?: undefined } | { value?: undefined; problem: string }

/** Runs a parser, and turns its `AbiError`, which is a phrase, into a sentence for a field. */
export function tryReading<Value>(read: () => Value, lead = 'This cannot be read'): Reading<Value> {
  try {
    return { value: read() }
  } catch (error) {
    if (error instanceof AbiError) return { problem: `${lead}: ${error.message}.` }
    throw error
  }
}
