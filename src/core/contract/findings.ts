import type { FunctionEntry } from '../abi/model'
import type { RecoveredFunction } from '../chain/inspect/dispatcher'
import type { Inspection } from '../chain/inspect/inspectAddress'
import type { Standard } from '../chain/inspect/standards'
import { type AbiPart, guessedParts, knownParts } from './abiParts'
import { undescribedFunctions } from './checkAbi'
import { guessFunctions, type Signatures } from './guessFunctions'
import type { KnownLayer } from './knownLayer'
import type { StepFailure } from './resolveSteps'

/** What `resolveContract` has found so far. */
export interface Findings extends Pick<Signatures, 'bundled' | 'served'> {
  inspection?: Inspection
  /** The list is empty for an address without code, and grows as proxies are followed. */
  layers: readonly KnownLayer[]
  standards: Standard[]
  /** Whether the layers are as final as they will get. */
  areLayersSettled: boolean
  /** Whether the layers are known to be everything that an unknown call reaches. */
  isComplete: boolean
  /** Whether the search for some layer's ABI has ended without one. */
  lacksAbi: boolean
  failures: StepFailure[]
}

export const noFindings: Findings = {
  layers: [],
  standards: [],
  areLayersSettled: false,
  isComplete: false,
  lacksAbi: false,
  failures: [],
}

/**
 * How much is added to the user's own ABI. `all` adds ABIs, presets and guesses. `proxies` adds only the ABIs of a
 * proxy and what stands behind it. `none` looks for no ABI.
 */
export type AbiScope = 'all' | 'proxies' | 'none'

interface GivenAbi extends Pick<Signatures, 'linked'> {
  own: AbiPart | undefined
  scope: AbiScope
}

interface AssembledAbi {
  /** The user's own ABI comes first, so that nothing found replaces an entry of it in a merge. */
  parts: AbiPart[]
  /** The functions in the code that neither an ABI nor a preset describes. */
  undescribed: RecoveredFunction[]
  /** Entries for the undescribed functions. They are among the parts only if the scope is `all`. */
  guessed: FunctionEntry[]
}

/** The parts of a contract's ABI, from findings at any stage. */
export function assembleAbi(findings: Findings, { own, scope, linked }: GivenAbi): AssembledAbi {
  const { layers, standards, bundled, served } = findings
  const known = knownParts(own, layers, scope === 'all' ? standards : [])
  const undescribed = undescribedFunctions(layers, known)
  // A guess waits for the bundled names, or its form would first appear under a selector.
  const guessed = bundled ? guessFunctions(undescribed, { bundled, served, linked }) : []
  return { parts: scope === 'all' ? [...known, ...guessedParts(guessed)] : known, undescribed, guessed }
}
