import { readFileSync, statSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import type { Address } from 'viem'
import { type Field, plainValue } from '../../src/core/abi/typedData/field'
import { UINT256 } from '../../src/core/abi/types'
import { builtInNetworks } from '../../src/core/chain/networks/builtIn'
import { InputError, readAddress, readInput } from '../../src/core/contract/readInput'
import { abisOf } from '../../src/core/explain/abisOf'
import { describePreviewProvenance } from '../../src/core/explain/describeProvenance'
import { phrasePrinter } from '../../src/core/explain/phrasePrinter'
import { ConsentNeeded, openRequest } from '../../src/core/formats/requests/openRequest'
import { MAX_CHECK_BYTES, type SigningRequest } from '../../src/core/formats/requests/request'
import { chainIdOf } from '../../src/core/formats/requests/requestParts'
import { decodeText, isLegacyText } from '../../src/core/lib/decodeText'
import { megabytes, quoted } from '../../src/core/lib/words'
import { explainTrace } from '../../src/core/library/explainTrace'
import type { CheckedSafeTransaction } from '../../src/core/review/envelopes/safeTransaction'
import { checkedSafeOf } from '../../src/core/review/review'
import { reviewRequest } from '../../src/core/review/reviewRequest'
import { explainWarning } from '../../src/core/review/rules/warning'
import type { Flags } from './flags'
import { linkIn, lookupOptions, openContract, openNetwork, rpcUrlOf } from './openContract'
import type { Report } from './report'
import { section, warningSection } from './report'
import type { Line } from './terminal'
import { traceReport } from './traceReport'

async function readText(source: string): Promise<string> {
  if (/^https?:\/\/|#\//.test(source)) return source
  const stats = source === '-' ? undefined : statSync(source, { throwIfNoEntry: false })
  if (source !== '-' && (!stats || stats.isDirectory()))
    throw new InputError(`${quoted(source)} is neither a file nor a link.`)
  if (stats && stats.size > MAX_CHECK_BYTES)
    throw new InputError(`The file is larger than the limit of ${megabytes(MAX_CHECK_BYTES)}.`)
  const bytes = stats ? readFileSync(source) : await buffer(process.stdin)
  if (isLegacyText(bytes))
    throw new InputError('The file is not UTF-8 or UTF-16, so text in it would be garbled. Save it as UTF-8.')
  return decodeText(bytes)
}

/** The text's own chain, if Callboard has RPCs for it. */
function chainOf(request: SigningRequest): number | undefined {
  const id = chainIdOf(request)
  return builtInNetworks.find(({ chainId }) => chainId === id)?.chainId
}

/** The contract that `--abi` describes. */
function targetOf(request: SigningRequest): Address | undefined {
  if (request.kind === 'transaction') return request.to
  if (request.kind !== 'safe') return undefined
  return 'calls' in request.action ? request.action.calls[0]?.to : request.action.to
}

function fieldLines(field: Field): Line[] {
  if (field.kind === 'leaf') return [[['dim', `${field.name}: `], String(field.value)]]
  return [[['dim', field.name]], ...field.members.flatMap(fieldLines).map((line) => ['  ', ...line])]
}

function signatureLines(safe: CheckedSafeTransaction | undefined): Line[] {
  if (!safe) return []
  const count: Line = [`${safe.confirmations.length} of the ${safe.state.threshold} needed`]
  return [count, ...safe.confirmations.map(({ owner }) => [owner])]
}

export async function check([source = '', ...rest]: readonly string[], flags: Flags): Promise<Report> {
  if (rest.length > 0) throw new InputError('Give one file or link.')
  const link = linkIn(source)
  if (link && (link.route.screen !== 'check' || !link.params.data)) {
    throw new InputError('This link holds nothing to check. Copy the link of the Check screen.')
  }
  if (!link && /^https?:\/\/(?!app\.safe\.global\/)/i.test(source))
    throw new InputError('Give a link to Callboard’s Check screen or to Safe’s app.')
  const request = await openRequest(await readText(source), { lookups: flags.lookups }).catch((error: unknown) => {
    throw error instanceof ConsentNeeded ? new InputError(`${error.message} Add --lookups.`) : error
  })
  // A chosen node is taken as it is, so that text for another chain is a warning and still gets its hashes.
  const hasNode = flags.chain ?? rpcUrlOf(flags)
  const network = await openNetwork(
    flags,
    link?.route.screen === 'check' ? link.route.chainId : hasNode ? undefined : chainOf(request),
  )
  const { from = link?.params.from, safe = link?.params.safe, nonce = link?.params.nonce } = flags
  const target = flags.abi && targetOf(request)
  const contracts = target ? [await openContract(network, target, flags)] : []
  const context = { network, known: abisOf(contracts), labelOf: () => undefined }
  const review = await reviewRequest(context, request, {
    ...lookupOptions(flags),
    account: from ? await readAddress(network, '--from', from) : undefined,
    safe: safe ? await readAddress(network, '--safe', safe) : undefined,
    nonce: nonce ? ((await readInput(network, { name: '--nonce', type: UINT256 }, nonce)) as bigint) : undefined,
  })

  const { title, notes, previews, fields, digests } = review
  const checked = checkedSafeOf(review)
  const { print } = await phrasePrinter(
    [review.summary, ...review.items, ...review.warnings.map(({ phrase }) => phrase)],
    context,
  )
  const [summary, items] = [print(review.summary), review.items.map(print)]
  const warnings = review.warnings.map((warning) => explainWarning(warning, print))
  const traced = await Promise.all(
    previews.map(async ({ previewed, block }) =>
      traceReport(
        { ...(await explainTrace(network, previewed.trace, { contracts, ...lookupOptions(flags) })), warnings: [] },
        {
          facts: {},
          source: describePreviewProvenance(previewed, block.number, 'terminal'),
          notes: [],
          addressFormat: network.addressFormat,
        },
      ),
    ),
  )
  const isBatch = request.kind === 'batch'
  return {
    json: {
      chainId: network.chainId,
      kind: request.kind,
      ...{ title, summary, items, warnings, notes, digests },
      fields: fields.map((group) => ({ name: group.name, values: plainValue(group) })),
      confirmations: checked?.confirmations,
      threshold: checked?.state.threshold,
      preview: isBatch ? undefined : traced[0]?.json,
      previews: isBatch ? traced.map(({ json }) => json) : undefined,
    },
    lines: [
      [['bold', title]],
      [summary],
      ...items.map((item, at): Line => [`  ${at + 1}. ${item}`]),
      ...notes.map((note): Line => [['dim', note]]),
      ...warningSection(warnings),
      ...traced.flatMap(({ lines }, at) => section(isBatch ? `Preview of call ${at + 1}` : 'Preview', lines)),
      ...section('Fields', fields.flatMap(fieldLines)),
      ...section('Signatures', signatureLines(checked)),
      ...section(
        'Digests',
        digests.flatMap(({ label, value }): Line[] => [[['dim', label]], [`  ${value}`]]),
      ),
    ],
    isReverted: warnings.some(({ kind }) => kind === 'fails'),
    hasWarning: warnings.length > 0,
  }
}
