import { isBareCall, rawCall } from '../../src/core/abi/codec/bareCalls'
import { emptyAbi, mergeAbis } from '../../src/core/abi/mergeAbis'
import { parseAssumptions } from '../../src/core/chain/assumptions'
import type { BlockRef } from '../../src/core/chain/call'
import type { Network } from '../../src/core/chain/network'
import { parseBlock } from '../../src/core/chain/parseBlock'
import { type CallText, type PreparedCall, prepareCall } from '../../src/core/contract/prepareCall'
import { InputError } from '../../src/core/contract/readInput'
import { type Link, parseLinkArgs } from '../../src/core/formats/links/route'
import { type Assumed, assuming } from '../../src/core/what-if/assuming'
import type { Flags } from './flags'
import { linkIn, type OpenContract, openContract, openNetwork } from './openContract'
import { mayNameContract, openProject, type ProjectContract, projectFolder } from './openProject'

interface Target extends CallText {
  address: string
  chainId?: number
  abi?: string
  block?: string
  assume?: string
}

export interface OpenCall extends PreparedCall {
  network: Network
  contract: OpenContract
  project: readonly ProjectContract[]
  /** The whole project, even where `project` was left empty because the call did not need it. */
  openProject(): Promise<readonly ProjectContract[]>
  block: BlockRef
  assumed?: Assumed
}

function targetOfLink({ route, params }: Link, rest: readonly string[]): Target {
  const { fn, abi, from, value, block, assume } = params
  if (route.screen !== 'contract' || !fn) throw new InputError('This link names no function. Copy the link of a form.')
  if (params.rerun) throw new InputError('This link runs a mined transaction again, which only the page can do.')
  if (rest.length > 0) throw new InputError('A link holds the whole call, so no arguments may follow it.')
  const args = parseLinkArgs(params.args ?? '[]')
  if (!args) throw new InputError('The link’s arguments must be a JSON array of strings, such as ["1"].')
  return { ...route, fn, args, abi, block, assume, from: from || undefined, value: value || undefined }
}

function targetOfArgs(address: string, [fn, ...args]: readonly string[]): Target {
  if (fn === undefined) throw new InputError('Give a function’s signature, or calldata, after the address.')
  if (!/^0x[^(]*$/i.test(fn)) return { address, fn, args }
  if (args.length > 0) throw new InputError('Calldata holds the whole call, so no arguments may follow it.')
  return { address, fn: rawCall.signature, args: [fn] }
}

/** The call that the arguments, or a link, describe. A flag wins over the link. */
export async function openCall(
  [first = '', ...rest]: readonly string[],
  flags: Flags,
  { isTraced = true } = {},
): Promise<OpenCall> {
  const link = linkIn(first)
  const target = link ? targetOfLink(link, rest) : targetOfArgs(first, rest)
  const { from = target.from, value = target.value, block: blockText = target.block, assume = target.assume } = flags
  const network = await openNetwork(flags, target.chainId)
  const block = parseBlock(blockText, network)
  if ('problem' in block) throw new InputError(block.problem)
  const assumed = assume ? assuming(network, parseAssumptions(assume)) : undefined
  // A large project takes long to parse. Without a trace to decode, it only gives a name's address and an ABI.
  const needsProject = isTraced || flags.abi === undefined || mayNameContract(target.address)
  projectFolder(flags)
  const project = needsProject ? await openProject(network, flags) : []
  const whole = async (): Promise<ProjectContract[]> => (needsProject ? project : openProject(network, flags))
  const contract = await openContract(network, target.address, flags, { linkAbi: target.abi, project })
  const prepared = await prepareCall(network, contract, { ...target, from, value })
  // The function as it was typed also decodes the trace.
  const abi = mergeAbis([{ ...emptyAbi, functions: isBareCall(prepared.fn) ? [] : [prepared.fn] }, contract.abi])
  return { ...prepared, ...block, assumed, network, project, openProject: whole, contract: { ...contract, abi } }
}
