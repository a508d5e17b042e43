// Warnings hold these, so the library publishes them. That is why this file imports nothing.

/** What a stranger's call was seen to do, gravest first. */
export const HARMS = ['code', 'control', 'anyToken', 'token', 'currency', 'gain', 'setting'] as const
export type Harm = (typeof HARMS)[number]

/** Something that the old code keeps in storage, and that the new code would not find as it was left. */
export interface Collision {
  /**
   * - `moved`: it is in another place. `retyped`: its bytes are read in another way.
   * - `replaced`: it is gone, and another variable takes over its bytes.
   * - `renamed`: a variable of its type has its place. `removed`: nothing has.
   */
  change: 'moved' | 'retyped' | 'replaced' | 'renamed' | 'removed'
  /** The ERC-7201 id, for a member of a namespace. Slots then count from its root. */
  namespace?: string
  /** Absent where a whole namespace is removed. */
  before?: Variable
  after?: Variable
}

export interface Variable {
  name: string
  type: string
  slot: bigint
  offset: number
}
