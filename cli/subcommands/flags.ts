import { parseArgs } from 'node:util'

const FLAGS = {
  'rpc-url': {
    type: 'string',
    short: 'r',
    takes: '<url>',
    help: 'the node (default: ETH_RPC_URL, else the chain’s built-in RPCs)',
  },
  chain: {
    type: 'string',
    short: 'c',
    takes: '<id | name>',
    help: 'the chain (default: the link’s or the node’s, else the local one)',
  },
  from: { type: 'string', short: 'f', takes: '<address>', help: 'the sender (default: the zero address)' },
  value: { type: 'string', takes: '<amount>', help: 'the value, in wei or with a unit: "0.1 ether"' },
  block: { type: 'string', short: 'b', takes: '<number>', help: 'the block to run on (default: latest)' },
  safe: { type: 'string', takes: '<address>', help: 'the Safe, where the text does not name it' },
  nonce: { type: 'string', takes: '<number>', help: 'the Safe’s nonce, where the text has none (default: the next)' },
  assume: { type: 'string', takes: '<json>', help: 'balances, storage, code or a time to assume, as in a link' },
  gateway: { type: 'string', takes: '<hosts>', help: 'the servers, with commas, that an OffchainLookup may lead to' },
  tokens: { type: 'string', takes: '<addresses>', help: 'tokens, with commas, to scan if the RPC will not scan all' },
  abi: {
    type: 'string',
    takes: '<file | preset>',
    help: 'an ABI, artifact or Solidity file, or a preset such as erc20',
  },
  project: {
    type: 'string',
    takes: '<folder>',
    help: 'the project whose names, ABIs and source are used (default: here)',
  },
  expect: {
    type: 'string',
    takes: '<file>',
    help: 'exit with 3 unless just the warnings and changes in this file happen',
  },
  'write-expect': { type: 'string', takes: '<file>', help: 'write that file from what happens now' },
  descriptors: {
    type: 'string',
    takes: '<path>',
    help: 'an ERC-7730 descriptor, or a folder (default: the project’s)',
  },
  lookups: { type: 'boolean', help: 'ask Sourcify for ABIs and names, and Etherscan if ETHERSCAN_API_KEY is set' },
  strict: { type: 'boolean', help: 'exit with 3 if there is a warning' },
  json: { type: 'boolean', help: 'print JSON' },
  help: { type: 'boolean', short: 'h', help: 'show this help' },
} as const

export type FlagName = keyof typeof FLAGS
export type Flags = { [Name in FlagName]?: (typeof FLAGS)[Name]['type'] extends 'string' ? string : boolean }

const COMMON: readonly FlagName[] = ['rpc-url', 'chain', 'abi', 'lookups', 'strict', 'json', 'help']

const flagsWith = (own: readonly FlagName[]) =>
  Object.entries(FLAGS).filter(([name]) => [...COMMON, ...own].includes(name as FlagName))

export function flagsHelp(own: readonly FlagName[]): string {
  return flagsWith(own)
    .map(([name, flag]) => `  ${`--${name} ${'takes' in flag ? flag.takes : ''}`.padEnd(23)}${flag.help}`)
    .join('\n')
}

/** `parseArgs` would take -5 for a flag, so a negative number passes behind a NUL, which no argument can hold. */
const hide = (arg: string): string => (/^-[\d.]/.test(arg) ? `\0${arg}` : arg)
const reveal = (arg: string): string => arg.replace(/^\0/, '')

export function parseFlags(argv: readonly string[], own: readonly FlagName[]): { args: string[]; flags: Flags } {
  const options = Object.fromEntries(flagsWith(own))
  const { values, positionals } = parseArgs({ args: argv.map(hide), options, allowPositionals: true })
  const flags = Object.entries(values).map(([name, value]) => [name, typeof value === 'string' ? reveal(value) : value])
  return { args: positionals.map(reveal), flags: Object.fromEntries(flags) }
}
