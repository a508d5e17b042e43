import { readFileSync, statSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import type { Address } from 'viem'
import type { Field } from '../../src/core/abi/typedData/field'
import { UINT256 } from '../../src/core/abi/types'
import type { Network } from '../../src/core/chain/network'
import { builtInNetworks } from '../../src/core/chain/networks/builtIn'
import { RpcError } from '../../src/core/chain/rpc/rpcError'
import { readAbiText } from '../../src/core/contract/readAbiText'
import { InputError, readAddress, readInput } from '../../src/core/contract/readInput'
import type { DescribedContract } from '../../src/core/explain/abisOf'
import { ConsentNeeded, openRequest } from '../../src/core/formats/requests/openRequest'
import { MAX_CHECK_BYTES, type SigningRequest } from '../../src/core/formats/requests/request'
import { chainIdOf } from '../../src/core/formats/requests/requestParts'
import { readUnicode } from '../../src/core/lib/readFile'
import { megabytes, quoted } from '../../src/core/lib/words'
import type { CheckReport } from '../../src/core/library/commandJson'
import { offlineNetwork, readChainId } from '../../src/core/library/connect'
import { explainReview } from '../../src/core/library/explainReview'
import type { RequestReview } from '../../src/core/library/requestReview'
import { descriptorLines, givenDescriptors } from './descriptorLines'
import { openGate } from './expectGate'
import type { Flags } from './flags'
import { laterLines } from './laterLines'
import { givenAbi, linkIn, lookupOptions, openContract, openNetwork, rpcUrlOf } from './openContract'
import { findInProject, openPlanned, openProject } from './openProject'
import { localSources, openStack } from './openStack'
import { type Report, section, warningSection } from './report'
import type { Line } from './terminal'
import { traceLines } from './traceReport'
import { upgradeLines } from './upgradeLines'

/** Stands for the chain when neither the text, the options nor a node tells it. */
const UNKNOWN_CHAIN = 0

async function readText(source: string): Promise<string> {
  if (/^https?:\/\/|#\//.test(source)) return source
  if (source === '-') return readUnicode(await buffer(process.stdin))
  const stats = statSync(source, { throwIfNoEntry: false })
  if (!stats || stats.isDirectory()) throw new InputError(`${quoted(source)} is neither a file nor a link.`)
  if (stats.size > MAX_CHECK_BYTES)
    throw new InputError(`The file is larger than the limit of ${megabytes(MAX_CHECK_BYTES)}.`)
  return readUnicode(readFileSync(source))
}

/** The digests need no node, so one that is down gives a network on which every check fails, with that cause. */
async function networkFor(request: SigningRequest, flags: Flags, linkChainId?: number): Promise<Network> {
  const own = chainIdOf(request)
  // A chosen node is taken as it is, so that text for another chain is a warning and still gets its hashes.
  const hasNode = flags.chain ?? rpcUrlOf(flags)
  const builtIn = hasNode ? undefined : builtInNetworks.find(({ chainId }) => chainId === own)?.chainId
  try {
    return await openNetwork(flags, linkChainId ?? builtIn)
  } catch (error) {
    if (!(error instanceof RpcError)) throw error
    const chainId = flags.chain === undefined ? (linkChainId ?? own) : readChainId(flags.chain)
    if (chainId === undefined && (request.kind === 'safe' || request.safe || flags.safe || flags.nonce))
      throw new InputError(`${error.message} A Safe’s digests depend on its chain. Give --chain.`)
    if (chainId === undefined && request.kind === 'userOperation')
      throw new InputError(`${error.message} A user operation’s hash depends on its chain. Give --chain.`)
    return offlineNetwork(chainId ?? UNKNOWN_CHAIN, error)
  }
}

/** The contract that `--abi` describes. */
function targetOf(request: SigningRequest): Address | undefined {
  if (request.kind === 'transaction') return request.to
  if (request.kind !== 'safe') return undefined
  return 'calls' in request.action ? request.action.calls[0]?.to : request.action.to
}

async function describedByAbi(network: Network, request: SigningRequest, flags: Flags): Promise<DescribedContract[]> {
  const [address, abi] = [targetOf(request), givenAbi(flags)]
  if (!address || !abi) return []
  try {
    return [await openContract(network, address, flags)]
  } catch (error) {
    if (!(error instanceof RpcError)) throw error
    return [{ address, abi: await readAbiText(abi) }]
  }
}

/** The first of these at an address counts: `--abi`, then what a script deploys, then the project's records. */
async function contractsFor(network: Network, request: SigningRequest, flags: Flags): Promise<DescribedContract[]> {
  const stated = request.kind === 'batch' ? (request.script ?? []).flatMap((each) => each.stated) : []
  const [given, planned, recorded] = await Promise.all([
    describedByAbi(network, request, flags),
    openPlanned(stated, flags),
    openProject(network, flags),
  ])
  // A record of an address that is yet to be deployed is from a node that has been reset.
  const deployed = recorded.filter(({ address }) => !stated.some((each) => each.address === address))
  const named = given.map((each) => ({ ...each, name: findInProject(deployed, each.address)?.name }))
  return [...named, ...planned, ...deployed]
}

function fieldLines(field: Field): Line[] {
  if (field.kind === 'leaf') return [[['dim', `${field.name}: `], String(field.value)]]
  return [[['dim', field.name]], ...field.members.flatMap(fieldLines).map((line) => ['  ', ...line])]
}

function reviewLines(review: RequestReview, fields: readonly Field[], { addressFormat }: Network): Line[] {
  const { title, summary, items, notes, warnings, preview, previews = [], confirmations, threshold, digests } = review
  const isOneCall = previews.length === 1
  const signatures: Line[] = confirmations
    ? [[`${confirmations.length} of the ${threshold} needed`], ...confirmations.map(({ owner }) => [owner])]
    : []
  return [
    [['bold', title]],
    [summary],
    ...items.map((item, at): Line => [`  ${at + 1}. ${item}`]),
    ...notes.map((note): Line => [['dim', note]]),
    ...warningSection(
      warnings.map(({ index, text }) => ({
        text: index === undefined || isOneCall ? text : `Call ${index + 1}: ${text}`,
      })),
    ),
    ...descriptorLines(review.descriptions),
    ...section('Preview', preview ? traceLines(preview, addressFormat, warnings.length > 0) : []),
    ...previews.flatMap((each, at) =>
      section(`Preview of call ${(each.index ?? at) + 1}`, traceLines(each, addressFormat, warnings.length > 0)),
    ),
    ...laterLines(review.later, addressFormat),
    ...upgradeLines(review.upgrades),
    ...section('Fields', fields.flatMap(fieldLines)),
    ...section('Signatures', signatures),
    ...section(
      'Digests',
      digests.flatMap(({ label, value }): Line[] => [[['dim', label]], [`  ${value}`]]),
    ),
  ]
}

export async function check([source = '', ...rest]: readonly string[], flags: Flags): Promise<Report<CheckReport>> {
  if (rest.length > 0) throw new InputError('Give one file or link.')
  const gate = openGate(flags)
  const link = linkIn(source)
  if (link && (link.route.screen !== 'check' || !link.params.data)) {
    throw new InputError('This link holds nothing to check. Copy the link of the Check screen.')
  }
  if (!link && /^https?:\/\/(?!app\.safe\.global\/)/i.test(source))
    throw new InputError('Give a link to Callboard’s Check screen or to Safe’s app.')
  const request = await openRequest(await readText(source), { lookups: flags.lookups }).catch((error: unknown) => {
    throw error instanceof ConsentNeeded ? new InputError(`${error.message} Add --lookups.`) : error
  })
  const network = await networkFor(request, flags, link?.route.screen === 'check' ? link.route.chainId : undefined)
  const { from = link?.params.from, safe = link?.params.safe, nonce = link?.params.nonce } = flags
  const contracts = await contractsFor(network, request, flags)
  const { explained, fields } = await explainReview(network, request, {
    ...lookupOptions(flags),
    contracts,
    stackOf: (trace) => openStack(network, trace, flags),
    descriptors: givenDescriptors(flags),
    account: from ? await readAddress(network, '--from', from) : undefined,
    safe: safe ? await readAddress(network, '--safe', safe) : undefined,
    nonce: nonce ? ((await readInput(network, { name: '--nonce', type: UINT256 }, nonce)) as bigint) : undefined,
    sources: { local: localSources(network, flags) },
  })
  function nameOf(address: Address): string {
    const name = contracts.find((each) => each.address === address)?.name
    return `${name ? `${name} ` : ''}${network.addressFormat.format(address)}`
  }
  const report = {
    json: explained,
    lines: reviewLines(explained, fields, network),
    isReverted: explained.warnings.some(({ kind }) => kind === 'fails'),
    hasWarning: explained.warnings.length > 0,
  }
  return gate(report, nameOf)
}
