import { tryReading } from '../../abi/abiError'
import { sourceLayout } from '../../abi/import/solidity/sourceLayout'
import type { ContractSource } from '../../source/build'
import { compareLayouts } from './compareLayouts'
import { diffSources, type FileDiff } from './diffSources'
import type { Collision } from './harms'

export interface SourceComparison {
  files: FileDiff[]
  collisions: Collision[]
  /** Why the layouts could not be compared. */
  layoutProblem?: string
}

/** This loads a Solidity parser and a diff library, so import it on demand. */
export function compareSources(before: ContractSource, after: ContractSource): SourceComparison {
  const files = diffSources(before, after)
  const lead = 'The layout could not be read from the source'
  const { value, problem } = tryReading(() => compareLayouts(sourceLayout(before), sourceLayout(after)), lead)
  return { files, collisions: value ?? [], layoutProblem: problem?.replace(/\.\.$/, '.') }
}
