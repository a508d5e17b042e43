import { type Address, concat, type Hex } from 'viem'
import { encodeParams } from '../abi/codec/encode'
import { gatewayHost, type OffchainLookup, readOffchainLookup, valuesAfterSelector } from '../abi/codec/standardErrors'
import { parseFunction, parseParams } from '../abi/serialization/signature'
import { parseJson, textAt } from '../lib/json'
import { visibleText } from '../lib/visibleText'
import type { BlockRef, Call } from './call'
import { fetchText, LookupError } from './lookups/fetchJson'
import { serviceError } from './lookups/publishedAbi'
import { type CallOutcome, readCall } from './readCall'
import type { RequestOptions, Rpc } from './rpc/rpc'

type Request = Pick<OffchainLookup, 'sender' | 'urls' | 'data'>

/** ENSIP-21: this "gateway" asks the client itself to make the requests that are packed in the data. */
export const LOCAL_BATCH = 'x-batch-gateway:true'
const batch = parseFunction('query((address, string[], bytes)[]) returns (bool[] failures, bytes[] responses)')
const callbackParams = parseParams('bytes response, bytes extra')

/** ERC-3668's own suggestion. */
const MAX_LOOKUPS = 4
const MAX_REQUESTS = 8
const MAX_URLS = 3

const usableUrls = ({ urls }: Request): string[] => urls.filter(gatewayHost).slice(0, MAX_URLS)
const hostsOf = (request: Request): string[] => [
  ...new Set(usableUrls(request).flatMap((url) => gatewayHost(url) ?? [])),
]

function batchIn({ urls, data }: OffchainLookup): Request[] | undefined {
  const [queries] =
    (urls.includes(LOCAL_BATCH) && data.startsWith(batch.selector) && valuesAfterSelector(batch.inputs, data)) || []
  return (queries as [Address, unknown[], Hex][] | undefined)?.map(([sender, urls, data]) => ({
    sender,
    urls: urls.filter((url) => typeof url === 'string'),
    data,
  }))
}

/** The lookup that a call ends in. One that an inner call passed up is not the callee's, and ERC-3668 forbids following it. */
function lookupIn(outcome: CallOutcome, to: Address | undefined): OffchainLookup | undefined {
  const lookup = outcome.status === 'reverted' && outcome.data ? readOffchainLookup(outcome.data) : undefined
  return lookup?.sender.toLowerCase() === to?.toLowerCase() ? lookup : undefined
}

/** The hosts of which one must be allowed before this outcome can be followed further. */
export function gatewaysWanted(
  outcome: CallOutcome,
  to: Address | undefined,
  allowed: readonly string[] = [],
): string[] {
  const lookup = lookupIn(outcome, to)
  const choices = (lookup ? (batchIn(lookup) ?? [lookup]) : []).map(hostsOf)
  return choices.find((hosts) => !hosts.some((host) => allowed.includes(host))) ?? []
}

async function askUrl(url: string, { sender, data }: Request, signal?: AbortSignal): Promise<Hex> {
  const host = gatewayHost(url) ?? ''
  const from = sender.toLowerCase()
  const post = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ data, sender: from }),
  }
  const filled = url.replaceAll('{sender}', from).replaceAll('{data}', data)
  // A redirect would lead to a host that the user has not seen.
  const { status, text } = await fetchText(host, filled, signal, {
    redirect: 'error',
    ...(!url.includes('{data}') && post),
  })
  const json = parseJson(text)
  if (status !== 200) throw serviceError(host, status, visibleText(textAt(json, 'message') ?? ''))
  const answer = textAt(json, 'data') ?? text
  if (!/^0x[0-9a-f]*$/i.test(answer) || answer.length % 2)
    throw new LookupError(`${host} answered with something other than bytes.`)
  return answer.toLowerCase() as Hex
}

async function ask(request: Request, allowed: readonly string[], signal?: AbortSignal): Promise<Hex> {
  let failure: unknown
  for (const url of usableUrls(request).filter((each) => allowed.includes(gatewayHost(each) ?? ''))) {
    try {
      return await askUrl(url, request, signal)
    } catch (error) {
      if (!(error instanceof LookupError)) throw error
      failure = error
    }
  }
  throw failure
}

/**
 * Runs a call, and follows its ERC-3668 lookups for as long as they lead to `allowed` hosts. A lookup that it may not
 * follow is given as the revert that it is. Throws `LookupError` when a gateway fails.
 */
export async function readWithGateways(
  rpc: Rpc,
  call: Call,
  block: BlockRef,
  allowed: readonly string[],
  options?: RequestOptions,
): Promise<CallOutcome> {
  let outcome = await readCall(rpc, call, block, options)
  for (let count = 0; ; count++) {
    const lookup = lookupIn(outcome, call.to)
    if (!lookup) return outcome
    const packed = batchIn(lookup)
    const requests = packed ?? [lookup]
    if (!requests.every((request) => hostsOf(request).some((host) => allowed.includes(host)))) return outcome
    if (count === MAX_LOOKUPS || requests.length > MAX_REQUESTS)
      throw new LookupError(
        `The contract asks for more than ${MAX_LOOKUPS} lookups, or ${MAX_REQUESTS} requests in one.`,
      )
    const answers = await Promise.all(requests.map((request) => ask(request, allowed, options?.signal)))
    const [response = '0x'] = packed ? [encodeParams(batch.outputs, [answers.map(() => false), answers])] : answers
    const data = concat([lookup.callback, encodeParams(callbackParams, [response, lookup.extra])])
    outcome = await readCall(rpc, { ...call, data }, block, options)
  }
}
