import { type Hex, hashMessage, size, stringToHex } from 'viem'
import { jsonString } from '../../abi/typedData/jsonValues'
import { bareText } from './cleanText'
import { type Findings, type Likeness, withFindings } from './findings'
import type { SigningRequest } from './request'

const SIGN_IN = ' wants you to sign in with your Ethereum account:'
/** Shorter runs of hex digits are ordinary words and numbers. */
const MIN_HEX_DIGITS = 32

/** ERC-4361's first line. Whatever else such a text holds, it is a message. */
export const isSignIn = (text: string): boolean =>
  /^[^\s"'`“‘{[>]+$/.test(text.slice(0, Math.max(0, text.indexOf(SIGN_IN))).trimStart())

/** The bytes that MetaMask signs for a string of hex digits. It needs no `0x`, and pads half a byte. */
function asHex(text: string): Hex | undefined {
  const digits = /^(?:0x)?([\da-f]+)$/i.exec(text)?.[1]?.toLowerCase()
  return digits ? `0x${digits.length % 2 ? '0' : ''}${digits}` : undefined
}

function otherReading(shown: 'hex' | 'text', hex: Hex, text: Hex): Findings {
  const label = `EIP-191 Digest, if read as ${shown === 'hex' ? 'text' : 'hex'}`
  return {
    doubts: [{ kind: 'hexOrText', shown, size: size(hex) }],
    otherDigests: [{ label, value: hashMessage({ raw: shown === 'hex' ? text : hex }) }],
  }
}

/** The message of a `personal_sign` request, as MetaMask signs it. */
export function readPersonalSign(given: string): SigningRequest {
  const [hex, text] = [asHex(given), stringToHex(given)]
  // MetaMask finds no hex in a bare `0x`, and signs those two characters.
  if (given === '0x') return { kind: 'message', bytes: text, ...otherReading('text', '0x', text) }
  if (!hex) return { kind: 'message', bytes: text }
  const isPlainHex = given.startsWith('0x') && given.length % 2 === 0
  return { kind: 'message', bytes: hex, ...(!isPlainHex && otherReading('hex', hex, text)) }
}

const LIKENESSES: readonly (readonly [Likeness, ...RegExp[]])[] = [
  ['request', /primaryType|verifyingContract|safeTxGas|EIP712Domain/i],
  [
    'request',
    /\{|%7B/i,
    /(?:\b|%22)(?:data|to|input|callData)(?:\\*["'”’]|&quot;|%22)?\s{0,9}(?::|%3A)\s{0,9}[\\"'“‘\d&%]/,
  ],
  ['request', /[{[]/, /\b(?:eth_send|eth_sign|personal_sign|wallet_sendCalls)/],
  ['link', /^<?https?:\/\/\S+$/i],
  ['link', /#\/\d+\/check\?|app\.safe\.global\/transactions\//i],
  ['fields', /^\s{0,9}spender\b\W{0,9}0x/im, /^\s{0,9}(?:sig ?)?(?:deadline|expiry|expiration)\b/im],
  ['fields', /^(?:from|to)\b\W{0,9}0x/i, /^to\b\W{0,9}0x/im, /^(?:value|data)\b/im],
  // This is longer than a hash or a signature, which ordinary messages quote.
  ['calldata', /\b(?:0x)?[\da-f]{136}|\b0x[\da-f]{8}0{24}[\da-f]{40}|^MethodID:/im],
]

function likenessOf(text: string): Likeness | undefined {
  if (text.includes(SIGN_IN) && !isSignIn(text)) return 'signIn'
  const bare = bareText(text)
  const likeness = LIKENESSES.find(([, ...marks]) => marks.every((mark) => mark.test(bare)))?.[0]
  // A sign-in names its page, and may list resources of any form.
  return isSignIn(text) && likeness !== 'request' ? undefined : likeness
}

/** Saving a message as a file changes its line ends, and so its digest. */
function lineEndFindings(text: string): Findings {
  const plain = text.replaceAll('\r\n', '\n')
  const likely = isSignIn(text) ? plain.trim() : plain
  if (likely === text) return {}
  const note =
    plain === text
      ? 'A site’s sign-in has no line break at either end. Without it, the digest is another, which is listed too.'
      : 'Its lines end as Windows saves them (CR LF), and the line ends change the digest. A site most likely sends plain ones (LF), whose digest is listed too.'
  return {
    notes: [note],
    otherDigests: [{ label: 'EIP-191 Digest, with a site’s line ends', value: hashMessage(likely) }],
  }
}

/** A text as a message, byte for byte. `cause` is why it could not be read as the request that it seems to hold. */
export function readPlainMessage(text: string, cause?: string): SigningRequest {
  const bytes = stringToHex(jsonString(text, 'The message'))
  const bare = bareText(text)
  const hex = bare.length >= MIN_HEX_DIGITS ? asHex(bare) : undefined
  const likeness = likenessOf(text)
  return withFindings(
    { kind: 'message', bytes },
    { doubts: likeness ? [{ kind: 'misread', likeness, cause }] : [] },
    hex ? otherReading('text', hex, bytes) : lineEndFindings(text),
  )
}
