import { InputError } from '../contract/readInput'

/** Who makes a call: `from`, or `account` as viem names it. */
export interface Sender {
  from?: string
  account?: string | { address: string }
}

export function senderOf({ from, account }: Sender): string | undefined {
  if (from !== undefined && account !== undefined) throw new InputError('Give from or account, not both.')
  return from ?? (typeof account === 'object' ? account?.address : account)
}

/** viem's options that change what a call does, with what to give instead. */
const VIEM_OPTIONS = Object.entries({
  blockNumber: 'Give block.',
  blockTag: 'Give block.',
  blockOverrides: 'Give overrides to previewCalls.',
  stateOverride: 'Give overrides to previewCalls.',
  stateOverrides: 'Give overrides to previewCalls.',
  authorizationList: 'Give the transaction to reviewRequest.',
  dataSuffix: 'Add it to the call’s data.',
})

/** Ignoring such an option would answer another question than the one that was asked. */
export function refuseViemOptions(parameters: object): void {
  const given = new Map(Object.entries(parameters))
  const [name, advice] = VIEM_OPTIONS.find(([option]) => given.get(option) !== undefined) ?? []
  if (name) throw new InputError(`Callboard does not take viem’s option ${name}. ${advice}`)
}
