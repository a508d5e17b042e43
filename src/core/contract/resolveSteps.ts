/** A step of resolving a contract that failed. The result stands without it. */
export interface StepFailure {
  title: string
  cause: string
}

/** The title of each step's failure, in the order in which the steps run. */
export const STEP_FAILURES = {
  inspect: 'What is at this address is unknown.',
  followProxies: 'Whether this is a proxy is unknown.',
  watchLayers: 'A trial call could not show where this contract’s calls go.',
  findAbi: 'The search for an ABI is incomplete.',
  recoverFunctions: 'The functions in the bytecode are unknown.',
  loadSignatures: 'The list of common functions could not be loaded.',
  askSignatures: 'Some functions could not be named.',
} as const
