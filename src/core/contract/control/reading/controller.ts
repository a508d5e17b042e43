import type { Address, Hex } from 'viem'

export type ControllerKind =
  | 'key'
  | 'safe'
  | 'timelock'
  | 'governor'
  | 'accessManager'
  | 'proxyAdmin'
  | 'beacon'
  /** A contract of no known kind, which may act for anyone. */
  | 'contract'
  /** An address that lies past a limit, or that the RPC failed on. */
  | 'unread'

export interface Holder {
  address: Address
  /** The seconds that this holder must wait to use the power. */
  delay?: bigint
}

/** An ownership, a role, or a seat in a Safe. */
export interface Power {
  /** Unique within its contract. A role's is its hash. */
  id: string
  name: string
  holders: Holder[]
  /** How many of the holders must agree, if more than one. */
  threshold?: number
  /** Whether anyone may use it. */
  isOpen?: boolean
  /** The ids of the powers whose holders can take this one or hand it out. */
  grantedBy?: string[]
  /** The seconds for which the contract holds back what this power orders. */
  delay?: bigint
  /** Whether it can only finish or stop what another power has ordered. */
  isPassive?: boolean
  /** The only functions that it may call, where it is limited to some. */
  functions?: { target: Address; selector: Hex }[]
}

/** An address in the control tree, and who holds power over it. */
export interface Controller {
  address: Address
  kind: ControllerKind
  /** `unknown` is code that runs other code, but is no proxy of a known kind. */
  code: 'fixed' | 'replaceable' | 'unknown'
  powers: Power[]
  /** Whole sentences about its settings. */
  notes: string[]
  /** Addresses that matter to it but cannot make it act, such as a Safe's guard. */
  related: { name: string; address: Address }[]
  /** Whole sentences about what could not be seen. */
  unseen: string[]
  /** The contract whose code a key runs under EIP-7702. */
  delegate?: Address
}

/** The id of the power to replace a contract's code. */
export const UPGRADE = 'upgrade'

export const heldBy = (...addresses: (Address | undefined)[]): Holder[] =>
  [...new Set(addresses)].flatMap((address) => (address ? [{ address }] : []))

/** A power, and every power whose holders can come by it. */
export function withGranters({ powers }: Controller, id: string): Power[] {
  const ids = new Set([id])
  for (const each of ids) {
    for (const granter of powers.find((power) => power.id === each)?.grantedBy ?? []) ids.add(granter)
  }
  return powers.filter((power) => ids.has(power.id))
}
