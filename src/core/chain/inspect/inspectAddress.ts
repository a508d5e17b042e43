import { type Address, concat, type Hex, pad } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { isPrecompile } from '../account'
import { delegateIn } from '../bytecode'
import type { Rpc, RpcRequest } from '../rpc/rpc'
import { askAll, callTo, codeOf, NONSENSE_CALL, wordIn } from './stateReads'

export type AddressKind = 'nothing' | 'precompile' | 'account' | 'delegated' | 'contract'

/** Probe with a non-zero address: ERC-721's `balanceOf` reverts on zero. */
const PROBE_ADDRESS = pad('0xdead')

/** Calls whose answers reveal the standards that have no ERC-165 id, such as ERC-20. */
export const probes = {
  totalSupply: SELECTORS.totalSupply,
  balanceOf: concat([SELECTORS.balanceOf, PROBE_ADDRESS]),
  allowance: concat(['0xdd62ed3e', PROBE_ADDRESS, PROBE_ADDRESS]),
  decimals: SELECTORS.decimals,
  isApprovedForAll: concat(['0xe985e9c5', PROBE_ADDRESS, PROBE_ADDRESS]),
  asset: '0x38d52e0f',
  totalAssets: '0x01e1d114',
  owner: SELECTORS.owner,
} as const satisfies Record<string, Hex>

export type Probe = keyof typeof probes

export const interfaceIds = {
  'ERC-721': '0x80ac58cd',
  'ERC-721 Metadata': '0x5b5e139f',
  'ERC-721 Enumerable': '0x780e9d63',
  'ERC-721 Receiver': '0x150b7a02',
  'ERC-1155': '0xd9b67a26',
  'ERC-1155 Metadata': '0x0e89341c',
  'ERC-1155 Receiver': '0x4e2312e0',
  'ERC-1363': '0xb0202a11',
  'ERC-2981': '0x2a55205a',
  'ERC-4906': '0x49064906',
  'ERC-6909': '0x0f632fb3',
  AccessControl: '0x7965db0b',
  Ownable: '0x7f5828d0',
} as const satisfies Record<string, Hex>

export type InterfaceName = keyof typeof interfaceIds

/** What is at an address, and how it answers. */
export interface Inspection {
  kind: AddressKind
  code: Hex
  balance: bigint
  /** The contract returns data even for a function that cannot exist, so its answers prove nothing. */
  answersEverything: boolean
  /** The first word that each probe returned. */
  answers: Partial<Record<Probe, bigint>>
  /** What it declares by ERC-165; absent unless it follows that standard. */
  declared?: InterfaceName[]
}

/** ERC-165's 30,000 gas is a bound for callers on the chain. Rollups count gas otherwise, so none is set here. */
const supports = (id: Hex): Hex => concat([SELECTORS.supportsInterface, pad(id, { dir: 'right' })])

function callsTo<Name extends string>(address: Address, data: Record<Name, Hex>, wrap = (item: Hex): Hex => item) {
  const calls = Object.entries<Hex>(data).map(([name, item]) => [name, callTo(address, wrap(item))])
  return Object.fromEntries(calls) as Record<Name, RpcRequest>
}

function kindOf(address: Address, code: Hex, isUsed: boolean): AddressKind {
  if (code !== '0x') return delegateIn(code) ? 'delegated' : 'contract'
  if (isPrecompile(address)) return 'precompile'
  return isUsed ? 'account' : 'nothing'
}

/** This takes one round trip. Without batches each read is a request of its own, so interface ids then wait for a second. */
export async function inspectAddress(rpc: Rpc, address: Address, signal?: AbortSignal): Promise<Inspection> {
  const interfaces = callsTo(address, interfaceIds, supports)
  const requests = {
    code: codeOf(address),
    nonce: { method: 'eth_getTransactionCount', params: [address, 'latest'] },
    balance: { method: 'eth_getBalance', params: [address, 'latest'] },
    nonsense: callTo(address, NONSENSE_CALL),
    ...callsTo(address, { itself: SELECTORS.supportsInterface, invalid: '0xffffffff' }, supports),
    ...callsTo(address, probes),
  }
  const withClaims = rpc.batch && (await askAll(rpc, { ...requests, ...interfaces }, signal))
  const said = withClaims ?? (await askAll(rpc, requests, signal))
  const { code, nonce, balance, nonsense, itself, invalid } = said
  const kind = kindOf(address, code, /[^0x]/.test(nonce + balance))
  const answersEverything = code !== '0x' && wordIn(nonsense) !== undefined
  const found = { kind, code, balance: balance === '0x' ? 0n : BigInt(balance), answersEverything }
  if (code === '0x') return { ...found, answers: {} }

  const words = (Object.keys(probes) as Probe[]).map((name) => [name, wordIn(said[name])])
  const answers = answersEverything ? {} : Object.fromEntries(words.filter(([, word]) => word !== undefined))
  if (wordIn(itself) !== 1n || wordIn(invalid) !== 0n) return { ...found, answers }

  const claims = withClaims ?? (await askAll(rpc, interfaces, signal))
  const declared = (Object.keys(interfaceIds) as InterfaceName[]).filter((name) => wordIn(claims[name]) === 1n)
  return { ...found, answers, declared }
}
