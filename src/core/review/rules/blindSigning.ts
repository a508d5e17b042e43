import { type Hex, size } from 'viem'
import { decodeUtf8 } from '../../abi/codec/decode'
import { leavesIn } from '../../abi/typedData/field'
import type { TypedData } from '../../abi/typedData/typedData'
import type { DecodeContext } from '../../explain/displayNames'
import { addressSpan } from '../../explain/phrase'
import { visibleText } from '../../lib/visibleText'
import { quoted } from '../../lib/words'
import { type Action, actionsOf, laterOfMessage } from '../facts/facts'
import { knownIntent } from '../intents/intents'
import { isSafeMessageHash } from '../intents/safeMessageHash'
import { atIndex, type Finding, type Rule } from './rule'
import { caution, danger, type Warning } from './warning'

const APPROVE_HASH = '0xd4d9bdcd'

const hiddenText = (holder: string): Warning =>
  caution(
    'hiddenText',
    {},
    `Hidden characters: ${holder} holds characters that are invisible or reorder text. They are marked below.`,
  )

function inMessage(bytes: Hex): Finding[] {
  const decoded = decodeUtf8(bytes)
  const text = typeof decoded === 'string' ? decoded.replaceAll('\r\n', '\n') : undefined
  const hides = text !== undefined && visibleText(text) !== text
  if (text === undefined || (size(bytes) === 32 && hides)) {
    const what = size(bytes) === 32 ? 'these 32 bytes look like a hash' : 'these bytes are not text'
    const harm = 'A signature of them can approve anything, such as a Safe transaction or an order.'
    return [danger('blindHash', {}, `Unreadable message: ${what}. ${harm}`)]
  }
  const edges =
    text === text.trim() ? [] : [{ note: 'It begins or ends with a space or a line break, which is signed too.' }]
  return [...(hides ? [hiddenText('the message')] : []), ...edges]
}

function inTypedData(typedData: TypedData, context: DecodeContext, isVote: boolean): Warning[] {
  const { domain, message } = typedData
  const hides = [domain, message]
    .flatMap(leavesIn)
    .some(({ value }) => typeof value === 'string' && visibleText(value) !== value)
  const found = hides ? [hiddenText('a field')] : []
  if (isSafeMessageHash(typedData)) {
    const text =
      'Approves a hash: the Safe would sign whichever message has the digest below, and that can be a permit. Check that message too, and compare its digest.'
    return [danger('blindHash', {}, text), ...found]
  }
  if (isVote || knownIntent({ kind: 'typedData', typedData }, context)) return found
  const text = `Unknown type: Callboard cannot say what a signature of ${quoted(message.type)} allows. It may move tokens, so read every field.`
  return [caution('unknownType', { type: message.type }, text), ...found]
}

function inCall({ to, data, index }: Action): Warning[] {
  if (!to || !data.startsWith(APPROVE_HASH) || size(data) < 36) return []
  const hash: Hex = `0x${data.slice(10, 74)}`
  return atIndex(index, [
    danger(
      'blindHash',
      { hash, safe: to },
      ...['Approves a hash: this confirms whichever transaction of the Safe ', addressSpan(to, true)],
      ` has the hash ${hash}. Check that transaction too, and compare its hash.`,
    ),
  ])
}

/** Whatever its signer cannot read: a bare hash, bytes that are no text, hidden characters, an unknown type. */
export const blindSigning: Rule = {
  judge(facts, context) {
    const { request } = facts
    if (request?.kind === 'message') return inMessage(request.bytes)
    return request?.kind === 'typedData'
      ? inTypedData(request.typedData, context, laterOfMessage(facts) !== undefined)
      : actionsOf(facts).flatMap(inCall)
  },
}
