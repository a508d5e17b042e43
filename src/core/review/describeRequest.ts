import { type Address, hashMessage, sha256 } from 'viem'
import { inUnits } from '../abi/codec/formatValue'
import { hashTypedData } from '../abi/typedData/typedData'
import { builtInNetworks } from '../chain/networks/builtIn'
import type { DecodeContext } from '../explain/displayNames'
import { addressSpan, type Phrase, styled } from '../explain/phrase'
import { counted } from '../lib/words'
import { calldataDigests, type Digest, typedDataDigests } from './envelopes/digests'
import { actionsOf, type CallNode, type Facts, isLeaf, laterOfMessage } from './facts/facts'
import { flatten } from './facts/openEnvelopes'
import type { Intent } from './intents/intent'
import { intentOf } from './intents/intents'

const subjectOf = (address: Address | undefined): Phrase[number] =>
  address ? addressSpan(address, true) : 'The sender'

/** What is inside a node. An envelope that has no sentence of its own is passed through. */
const partsOf = ({ inner }: CallNode): CallNode[] =>
  inner.flatMap((node) => (isLeaf(node) || node.envelope?.summarize ? node : partsOf(node)))

const actionOf = ({ call, envelope }: CallNode, context: DecodeContext): Phrase =>
  envelope?.later?.step ?? envelope?.intent?.summary ?? (call ? intentOf(call, context).summary : [])

const stepsOf = ({ envelope }: CallNode): readonly Phrase[] => envelope?.intent?.items ?? []

/** A node's sentence, and one for each call in it where the first does not say them all. */
function describeNode(node: CallNode, context: DecodeContext): [summary: Phrase, ...items: Phrase[]] {
  const { call, envelope } = node
  if (!envelope || isLeaf(node))
    return [[subjectOf(call?.from), ' ', ...actionOf(node, context), '.'], ...stepsOf(node)]
  const parts = partsOf(node)
  const actor = envelope.actor ?? envelope.calls[0]?.from
  const summarize = envelope.summarize ?? ((action: Phrase): Phrase => [subjectOf(actor), ' ', ...action, '.'])
  const isOwn = (part: CallNode): boolean => !envelope.hasSeveralSenders && isLeaf(part) && part.call?.from === actor
  const [only] = parts.length === 1 ? parts : []
  if (only && isOwn(only)) return [summarize(actionOf(only, context)), ...stepsOf(only)]
  const count = actionsOf({ nodes: flatten(node) }).length
  const items = parts.flatMap((part) =>
    isOwn(part) ? [['It ', ...actionOf(part, context), '.'], ...stepsOf(part)] : describeNode(part, context),
  )
  const several = `makes ${counted(count, 'call')}${envelope.isAtomic ? ' as one' : ''}`
  return [summarize([count === 1 ? 'leads to the call below' : several]), ...items]
}

/** A sentence for each call in a node, followed by those of the calls inside that one. */
export const describeActions = ({ inner }: CallNode, context: DecodeContext): Phrase[][] =>
  inner.map((node) =>
    isLeaf(node) ? [['It ', ...actionOf(node, context), '.'], ...stepsOf(node)] : describeNode(node, context),
  )

/** What a request says that it does. */
export function describeRequest(facts: Facts, context: DecodeContext): Required<Omit<Intent, 'signer'>> & Intent {
  const { request, root, transaction } = facts
  const ballot = laterOfMessage(facts)
  if (ballot && request?.kind === 'typedData') {
    const signer = ballot.signer ?? request.account
    return {
      title: 'Vote',
      summary: [signer ? subjectOf(signer) : 'The signer', ' ', ...ballot.step, '.'],
      items: [],
      signer,
    }
  }
  if (request?.kind === 'message' || request?.kind === 'typedData') {
    const intent = intentOf(request, context)
    return { title: 'Message', items: [], ...intent, signer: intent.signer ?? request.account }
  }
  const [summary, ...items] = describeNode(root, context)
  return { title: root.envelope?.title ?? (transaction?.hash ? 'Signed transaction' : 'Transaction'), summary, items }
}

/** The digests that a hardware wallet may show, and those of the envelopes inside the request. */
export function digestsOf({ request, root, nodes, transaction }: Facts): Digest[] {
  const own = root.envelope?.digests ?? []
  const others = request?.otherDigests ?? []
  if (request?.kind === 'typedData') return [...typedDataDigests(hashTypedData(request.typedData)), ...others, ...own]
  if (request?.kind === 'message') {
    const plain = [
      { label: 'EIP-191 Digest', value: hashMessage({ raw: request.bytes }) },
      { label: 'SHA-256 of the message', value: sha256(request.bytes) },
    ]
    return [...plain, ...others, ...own]
  }
  const { data = '0x', signingHash, hash } = transaction ?? {}
  const inner = nodes.slice(1).flatMap(({ envelope }) => envelope?.digests ?? [])
  return [
    ...own,
    ...calldataDigests(data, own.length > 0 && root.envelope?.title ? 'Calldata Digest of the execution' : undefined),
    ...(signingHash ? [{ label: 'Signing hash', value: signingHash }] : []),
    ...(hash ? [{ label: 'Transaction hash', value: hash }] : []),
    ...others,
    ...inner.map(({ label, value }) => ({ label: `${label}, of a call inside it`, value })),
  ]
}

/** Says a phrase without this network's currency, tokens and names, none of which hold on another chain. */
export function onOtherChain(phrase: Phrase, chainId: number): Phrase {
  const currency = builtInNetworks.find((network) => network.chainId === chainId)?.currency
  return phrase.flatMap((span): Phrase => {
    if (typeof span === 'string' || span.kind === 'guess') return [span]
    if ('phrase' in span) return [{ ...span, phrase: onOtherChain(span.phrase, chainId) }]
    if (span.kind === 'address') return [styled('data', span.address)]
    if (span.kind === 'native')
      return [currency ? inUnits(span.amount, currency) : `${span.amount} base units of chain ${chainId}’s currency`]
    return span.kind === 'amount'
      ? [String(span.amount)]
      : [`${span.amount} base units of `, styled('data', span.token)]
  })
}
