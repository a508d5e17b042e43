import type { FlagName, Flags } from './flags'
import type { Report } from './report'

export interface Subcommand {
  /** Its arguments, for the help. */
  usage: string
  summary: string
  /** The flags that it takes besides the common ones. */
  flags: readonly FlagName[]
  load(): Promise<(args: readonly string[], flags: Flags) => Promise<Report>>
}

/** Add a subcommand here. Each loads on demand, so that the help and the server start quickly. */
export const subcommands = {
  read: {
    usage: '<address> <signature> [args…]',
    summary: 'Calls a function without sending it, and prints what it returns.',
    flags: ['from', 'value', 'block', 'assume', 'gateway', 'project'],
    load: async () => (await import('./read')).read,
  },
  preview: {
    usage: '<address> <signature | calldata> [args…]',
    summary: 'Shows what a call would do: outcome, gains and losses, warnings and inner calls.',
    flags: ['from', 'value', 'block', 'assume', 'project'],
    load: async () => (await import('./preview')).preview,
  },
  tx: {
    usage: '<hash>',
    summary: 'Shows what a mined transaction did.',
    flags: ['project'],
    load: async () => (await import('./tx')).tx,
  },
  check: {
    usage: '<file | link>',
    summary: 'Says what a transaction, typed data, a message, a Safe transaction or a Foundry dry run would do.',
    flags: ['from', 'safe', 'nonce', 'project', 'descriptors', 'expect', 'write-expect'],
    load: async () => (await import('./check')).check,
  },
  approvals: {
    usage: '<address>',
    summary: 'Lists an address’s balances and live approvals, with what is at risk.',
    flags: ['tokens', 'project'],
    load: async () => (await import('./approvals')).approvals,
  },
  control: {
    usage: '<address>',
    summary: 'Follows a contract’s owners, roles, timelocks and Safes down to the keys that control it.',
    flags: ['project'],
    load: async () => (await import('./control')).control,
  },
} satisfies Record<string, Subcommand>

export type SubcommandName = keyof typeof subcommands

export const isSubcommand = (name: string): name is SubcommandName => Object.hasOwn(subcommands, name)
