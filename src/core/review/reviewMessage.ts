import { type Hex, hashMessage, sha256, size } from 'viem'
import { decodeUtf8 } from '../abi/codec/decode'
import { leaf, struct } from '../abi/typedData/field'
import { visibleText } from '../lib/visibleText'
import { counted, quoted } from '../lib/words'
import type { Review } from './review'

/** The first line of an ERC-4361 message. */
const SIGN_IN = /^(\S+) wants you to sign in with your Ethereum account:\n/

export function reviewMessage(bytes: Hex): Review {
  const decoded = decodeUtf8(bytes)
  const text = typeof decoded === 'string' ? decoded : undefined
  const site = text && SIGN_IN.exec(text)?.[1]
  const warnings: Review['warnings'] = []
  const plain = text?.replaceAll('\r\n', '\n')
  if (plain === undefined || (size(bytes) === 32 && visibleText(plain) !== plain)) {
    const what = size(bytes) === 32 ? 'these 32 bytes look like a hash' : 'these bytes are not text'
    warnings.push({
      kind: 'blindHash',
      text: `Unreadable message: ${what}. A signature of them can approve anything, such as a Safe transaction or an order.`,
    })
  } else if (visibleText(plain) !== plain) {
    warnings.push({
      kind: 'hiddenText',
      text: 'Hidden characters: the message holds characters that are invisible or reorder text. They are marked below.',
    })
  }
  const summary = site
    ? `Signs you in at ${quoted(site)}. Whoever gets this signature can sign in there as you.`
    : `Signs a message of ${counted(size(bytes), 'byte')}. What that allows is up to whoever asked for it.`
  const shown = text === undefined ? [] : [leaf('text', { kind: 'string' }, text)]
  return {
    title: site ? 'Sign-in message' : 'Plain message',
    summary: [summary],
    items: [],
    warnings,
    notes: text && text !== text.trim() ? ['It begins or ends with a space or a line break, which is signed too.'] : [],
    fields: [struct('Message', [...shown, leaf('bytes', { kind: 'bytes' }, bytes)])],
    digests: [
      { label: 'EIP-191 Digest', value: hashMessage({ raw: bytes }) },
      { label: 'SHA-256 of the message', value: sha256(bytes) },
    ],
  }
}
