import { readFileSync, statSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import type { Address } from 'viem'
import { type Field, plainValue } from '../../src/core/abi/typedData/field'
import { domainOf } from '../../src/core/abi/typedData/typedData'
import { UINT256 } from '../../src/core/abi/types'
import { fetchToken, tokenUnit } from '../../src/core/chain/inspect/token'
import { builtInNetworks } from '../../src/core/chain/networks/builtIn'
import { InputError, readAddress, readInput } from '../../src/core/contract/readInput'
import { abisOf } from '../../src/core/explain/abisOf'
import { describePreviewProvenance } from '../../src/core/explain/describeProvenance'
import type { DecodeContext } from '../../src/core/explain/displayNames'
import { type Phrase, phraseText } from '../../src/core/explain/phrase'
import { ConsentNeeded, openRequest } from '../../src/core/formats/requests/openRequest'
import { MAX_CHECK_BYTES, type SigningRequest } from '../../src/core/formats/requests/request'
import { decodeText, isLegacyText } from '../../src/core/lib/decodeText'
import { megabytes, quoted } from '../../src/core/lib/words'
import { explainTrace } from '../../src/core/library/explainTrace'
import type { Review } from '../../src/core/review/review'
import { reviewSignable } from '../../src/core/review/reviewSignable'
import type { Flags } from './flags'
import { linkIn, lookupOptions, openContract, openNetwork, rpcUrlOf } from './openContract'
import type { Report } from './report'
import { section, warningSection } from './report'
import type { Line } from './terminal'
import { traceReport } from './traceReport'

const MAX_TOKENS = 50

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
function chainOf(signable: SigningRequest): number | undefined {
  if (signable.kind === 'message') return undefined
  const id = Number(signable.kind === 'typedData' ? domainOf(signable.typedData).chainId : signable.chainId)
  return builtInNetworks.find(({ chainId }) => chainId === id)?.chainId
}

/** The contract that `--abi` describes. */
function targetOf(signable: SigningRequest): Address | undefined {
  if (signable.kind === 'transaction') return signable.to
  if (signable.kind !== 'safe') return undefined
  return 'calls' in signable.action ? signable.action.calls[0]?.to : signable.action.to
}

/** A first pass finds the tokens that the words need. One that cannot be asked keeps its amounts in base units. */
async function inWords(phrases: readonly Phrase[], context: DecodeContext, canAsk: boolean): Promise<string[]> {
  const wanted = new Set<Address>()
  for (const phrase of phrases) phraseText(phrase, { ...context, unitOf: (token) => void wanted.add(token) })
  const asked = [...wanted].slice(0, canAsk ? MAX_TOKENS : 0)
  const facts = await Promise.all(asked.map((token) => fetchToken(context.network, token).catch(() => undefined)))
  return phrases.map((phrase) =>
    phraseText(phrase, { ...context, unitOf: (token) => tokenUnit(facts[asked.indexOf(token)]) }),
  )
}

function fieldLines(field: Field): Line[] {
  if (field.kind === 'leaf') return [[['dim', `${field.name}: `], String(field.value)]]
  return [[['dim', field.name]], ...field.members.flatMap(fieldLines).map((line) => ['  ', ...line])]
}

function signatureLines({ safe }: Review): Line[] {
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
  const signable = await openRequest(await readText(source), { lookups: flags.lookups }).catch((error: unknown) => {
    throw error instanceof ConsentNeeded ? new InputError(`${error.message} Add --lookups.`) : error
  })
  // A chosen node is taken as it is, so that text for another chain is a warning and still gets its hashes.
  const hasNode = flags.chain ?? rpcUrlOf(flags)
  const network = await openNetwork(
    flags,
    link?.route.screen === 'check' ? link.route.chainId : hasNode ? undefined : chainOf(signable),
  )
  const { from = link?.params.from, safe = link?.params.safe, nonce = link?.params.nonce } = flags
  const target = flags.abi && targetOf(signable)
  const contracts = target ? [await openContract(network, target, flags)] : []
  const context = { network, known: abisOf(contracts), labelOf: () => undefined }
  const review = await reviewSignable(context, signable, {
    ...lookupOptions(flags),
    account: from ? await readAddress(network, '--from', from) : undefined,
    safe: safe ? await readAddress(network, '--safe', safe) : undefined,
    nonce: nonce ? ((await readInput(network, { name: '--nonce', type: UINT256 }, nonce)) as bigint) : undefined,
  })

  const { title, warnings, notes, preview, fields, digests } = review
  const [summary = '', ...items] = await inWords([review.summary, ...review.items], context, !review.otherChainId)
  const traced =
    preview &&
    traceReport(
      {
        ...(await explainTrace(network, preview.previewed.trace, { contracts, ...lookupOptions(flags) })),
        warnings: [],
      },
      {
        facts: {},
        source: describePreviewProvenance(preview.previewed, preview.block, 'terminal'),
        notes: [],
        addressFormat: network.addressFormat,
      },
    )
  return {
    json: {
      chainId: network.chainId,
      kind: signable.kind,
      ...{ title, summary, items, warnings, notes, digests },
      fields: fields.map((group) => ({ name: group.name, values: plainValue(group) })),
      confirmations: review.safe?.confirmations,
      threshold: review.safe?.state.threshold,
      preview: traced?.json,
    },
    lines: [
      [['bold', title]],
      [summary],
      ...items.map((item, at): Line => [`  ${at + 1}. ${item}`]),
      ...notes.map((note): Line => [['dim', note]]),
      ...warningSection(warnings),
      ...section('Preview', traced?.lines ?? []),
      ...section('Fields', fields.flatMap(fieldLines)),
      ...section('Signatures', signatureLines(review)),
      ...section(
        'Digests',
        digests.flatMap(({ label, value }): Line[] => [[['dim', label]], [`  ${value}`]]),
      ),
    ],
    isReverted: warnings.some(({ kind }) => kind === 'fails'),
    hasWarning: warnings.length > 0,
  }
}
