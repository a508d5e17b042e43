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

export type StepName = keyof typeof STEP_FAILURES

/** One question that `resolveContract` asks of the node, a service or a worker. */
export interface Step<Answer> {
  name: StepName
  /** Everything that the answer depends on, apart from the network and its state. It can serve as a cache key. */
  input: readonly unknown[]
  /** `previous` is an earlier answer to the same input, which may save requests. */
  run(signal?: AbortSignal, previous?: Answer): Promise<Answer>
}

export type RunStep = <Answer>(step: Step<Answer>) => Promise<Answer>
