import { readFileSync, statSync } from 'node:fs'
import { presets } from '../../src/core/abi/known/presets'
import { MAX_FILE_BYTES } from '../../src/core/abi/limits'
import { inflateAbi } from '../../src/core/abi/serialization/linkAbi'
import type { Network } from '../../src/core/chain/network'
import { InputError } from '../../src/core/contract/readInput'
import { type ResolvedContract, resolveContract } from '../../src/core/contract/resolveContract'
import { type Link, parseLink } from '../../src/core/formats/links/route'
import { decodeText } from '../../src/core/lib/decodeText'
import { megabytes } from '../../src/core/lib/words'
import { connect, readChainId } from '../../src/core/library/connect'
import type { Flags } from './flags'
import { findInProject, type ProjectContract } from './openProject'

const presetIds = presets.map(({ id }) => id)

/** The link in an argument, if it is one. Only its fragment is read: the site is never fetched. */
export function linkIn(text: string): Link | undefined {
  if (!text.includes('#/')) return undefined
  const link = parseLink(text.slice(text.indexOf('#/')))
  if (link.route.screen === 'invalid') throw new InputError(`This link cannot be read. ${link.route.problem}`)
  return link
}

export const rpcUrlOf = (flags: Flags): string | undefined => flags['rpc-url'] ?? (process.env.ETH_RPC_URL || undefined)

export function openNetwork(flags: Flags, linkChainId?: number): Promise<Network> {
  const chain = flags.chain === undefined ? linkChainId : readChainId(flags.chain)
  if (linkChainId !== undefined && chain !== linkChainId) {
    throw new InputError(`The link is for chain ${linkChainId}, but --chain is ${chain}.`)
  }
  return connect({ rpcUrl: rpcUrlOf(flags), chain })
}

function readAbiFile(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats || stats.isDirectory())
    throw new InputError(`--abi: “${path}” is neither a file nor a preset (${presetIds.join(', ')}).`)
  if (stats.size > MAX_FILE_BYTES)
    throw new InputError(`--abi: the file is larger than the limit of ${megabytes(MAX_FILE_BYTES)}.`)
  return decodeText(readFileSync(path))
}

/** `--abi`, as `resolveContract` takes it. */
export const givenAbi = ({ abi }: Flags): string | undefined =>
  abi === undefined || presetIds.includes(abi) ? abi : readAbiFile(abi)

export const lookupOptions = ({ lookups }: Flags) => ({ lookups, etherscanKey: process.env.ETHERSCAN_API_KEY })

export interface OpenContract extends ResolvedContract {
  /** Its name in the project. */
  name?: string
}

/** The ABI is `--abi`, or else the link's, or else the project's. What is found on the chain adds to it. */
export async function openContract(
  network: Network,
  addressOrName: string,
  flags: Flags,
  { linkAbi, project = [] }: { linkAbi?: string; project?: readonly ProjectContract[] } = {},
): Promise<OpenContract> {
  const listed = findInProject(project, addressOrName)
  const abi =
    givenAbi(flags) ?? (linkAbi ? (presetIds.includes(linkAbi) ? linkAbi : inflateAbi(linkAbi)) : listed?.text)
  const contract = await resolveContract(network, listed?.address ?? addressOrName, { abi, ...lookupOptions(flags) })
  return { ...contract, name: listed?.name }
}

export const failureNotes = ({ failures }: ResolvedContract): string[] =>
  failures.map(({ title, cause }) => `${title} ${cause}`)
