import type { Hex } from 'viem'
import { tryReading } from '../../abi/abiError'
import { functionEntry } from '../../abi/entries'
import type { FunctionEntry } from '../../abi/model'
import { parseFunction, parseParams } from '../../abi/serialization/signature'
import type { RecoveredFunction } from './dispatcher'

/** Signatures that may belong to a selector, and where they came from. */
export interface NameSource {
  /** Completes "The name is from …". */
  label: string
  /** The likeliest signature is first. */
  signaturesFor(selector: Hex): readonly string[]
}

/** Anyone can submit a signature, so each is hashed again. One that has the code's own types is preferred. */
function bestName({ selector, types }: RecoveredFunction, source: NameSource): FunctionEntry | undefined {
  const fitting = source
    .signaturesFor(selector)
    .flatMap((text) => tryReading(() => parseFunction(text)).value ?? [])
    .filter((fn) => fn.selector === selector)
  return fitting.find(({ name, signature }) => signature === `${name}(${types})`) ?? fitting[0]
}

/** A form for a recovered function. Its mutability stays unknown, so that it can be both read and sent. */
export function guessFunction(recovered: RecoveredFunction, sources: readonly NameSource[]): FunctionEntry {
  const effect = `It seems to ${recovered.seemsReadOnly ? 'only read' : 'change state'}.`
  for (const source of sources) {
    const fn = bestName(recovered, source)
    if (fn) return { ...fn, mutability: 'unknown', doc: `The name is from ${source.label}. ${effect}` }
  }
  const inputs = tryReading(() => parseParams(recovered.types)).value ?? []
  const doc = `No name is known, and the types are inferred from the bytecode. ${effect}`
  return { ...functionEntry(recovered.selector, inputs, [], 'unknown'), doc }
}
