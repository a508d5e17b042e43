import type { Doubt, Likeness } from '../../formats/requests/findings'
import { counted, grouped, quoted } from '../../lib/words'
import type { Facts } from '../facts/facts'
import { type Finding, firstFew, type Rule } from './rule'
import { caution, danger, type Warning } from './warning'

const MAX_NAMED = 8

function listed(paths: readonly string[]): string {
  const rest = paths.length - MAX_NAMED
  return paths.slice(0, MAX_NAMED).map(quoted).join(', ') + (rest > 0 ? ` and ${rest} more` : '')
}

const LIKENESSES: Record<Likeness, string> = {
  request: 'this holds what looks like typed data or a transaction. To check that, paste its JSON alone.',
  link: 'this is a link, and what it leads to was not fetched.',
  calldata:
    'this holds what looks like calldata. To check that, paste it with its target: {"to": "0x…", "data": "0x…"}.',
  fields: 'this looks like the fields of a permit or a transaction. To check that, paste its JSON.',
  signIn: 'this holds a sign-in, with other characters before it. To check the sign-in, paste it alone.',
}

function hexOrText({ shown, size }: Extract<Doubt, { kind: 'hexOrText' }>): Warning {
  const bytes = `${counted(size, 'byte')} of hex`
  const readings =
    size === 0
      ? 'MetaMask signs the two characters “0x”, as shown here, and other wallets sign an empty message.'
      : shown === 'hex'
        ? `MetaMask signs this message as ${bytes}, as shown here, and other wallets sign its digits as text.`
        : `this is shown as text, but if a site sends it as it stands, MetaMask signs it as ${bytes}.`
  const isHash = size === 32
  return (isHash ? danger : caution)(
    'walletsDiffer',
    { cause: 'hexOrText' },
    `Wallets differ: ${readings} Both digests are listed.`,
    isHash && shown === 'text'
      ? ' Those bytes could be a hash that approves anything, such as a Safe transaction.'
      : '',
  )
}

function decimalOrHex({ path, decimal, hex }: Extract<Doubt, { kind: 'decimalOrHex' }>): Warning {
  const show = (amount: bigint) => (path.endsWith('value') ? { kind: 'native' as const, amount } : grouped(amount))
  return danger(
    'walletsDiffer',
    { cause: 'decimalOrHex', path, shown: decimal, other: hex },
    `Wallets differ: ${quoted(path)} has no 0x. Read as hex, as MetaMask reads a transaction, it is `,
    show(hex),
    '. This check reads it as decimal, which is ',
    show(decimal),
    '.',
  )
}

function warningOf(doubt: Doubt): Warning {
  switch (doubt.kind) {
    case 'unsignedFields':
      return caution(
        doubt.kind,
        { paths: doubt.paths },
        `Not signed: the text holds ${listed(doubt.paths)}, which its types leave out. A wallet may show such a field, but the signature does not cover it.`,
      )
    case 'roundable':
      return caution(
        doubt.kind,
        { paths: doubt.paths },
        `Large number without quotes: a wallet that is given this text may round ${listed(doubt.paths)}, and sign another value than the one shown here.`,
      )
    case 'unknownFields':
      return caution(
        doubt.kind,
        { paths: doubt.paths },
        `Unknown fields: this check leaves out ${listed(doubt.paths)}.`,
      )
    case 'checksum':
      return caution(
        doubt.kind,
        { paths: doubt.paths },
        `Wrong checksum: the capitals in ${listed(doubt.paths)} do not fit the address, so a character may be mistyped. Wallets sign it all the same.`,
      )
    case 'noChain':
      return caution('domain', {}, 'No chain: this transaction names none, so it is valid on every chain.')
    case 'file':
      return caution(doubt.kind, { cause: doubt.cause }, doubt.problem)
    case 'misread':
      return caution(
        doubt.kind,
        { likeness: doubt.likeness },
        `Read as a plain message: ${LIKENESSES[doubt.likeness]}`,
        doubt.cause ? ` ${doubt.cause}` : '',
      )
    case 'leftOut':
      return caution(
        doubt.kind,
        {},
        `Text left out: only the request inside this text was checked, and not ${quoted(doubt.text)}. If your wallet shows the whole text as a message, paste its personal_sign request instead.`,
      )
    case 'retyped':
      return caution(
        doubt.kind,
        {},
        'Text may have changed: an editor or a console may have altered a quote, a dash or a backslash inside a string, which would change the digests. Paste the request from its source.',
      )
    case 'hexOrText':
      return hexOrText(doubt)
    case 'decimalOrHex':
      return decimalOrHex(doubt)
    case 'inputOnly':
      return danger(
        'walletsDiffer',
        { cause: doubt.kind },
        'Wallets differ: the calldata is given only as “input”. This check uses it, but MetaMask drops it, and sends the value with no calldata.',
      )
    case 'noDomainType':
      return caution(
        'walletsDiffer',
        { cause: doubt.kind },
        'Wallets differ: “types” has no EIP712Domain. Some wallets work it out from the domain, as this check does. MetaMask signs an empty domain, tied to no chain or contract. Both digests are listed.',
      )
    case 'structNames':
      return caution(
        'walletsDiffer',
        { cause: doubt.kind },
        `Wallets differ: MetaMask misreads the punctuation in ${listed(doubt.names)}, and hashes other types than EIP-712 asks for. Both digests are listed.`,
      )
  }
}

/** A Safe message's JSON states the hash that the owners sign, which must be the one that its message gives. */
function statedMessageHash({ request, root }: Facts): Finding[] {
  const expected = request?.safeMessageHash
  if (!expected) return []
  const actual = root.envelope?.digests?.at(-1)?.value
  if (!actual)
    return [
      { note: 'The text states a hash for a Safe’s owners, which was not checked: it names no Safe on this chain.' },
    ]
  if (actual === expected) return []
  const text = `Hash mismatch: the text says that the owners sign ${expected}, but its message gives ${actual} for this Safe.`
  return [danger('hashMismatch', { expected, actual }, text)]
}

/** What the reader found in the text itself: what it doubts, and what it cleaned. */
export const pastedText: Rule = {
  judge: (facts) => [
    ...firstFew((facts.request?.doubts ?? []).map(warningOf)),
    ...statedMessageHash(facts),
    ...(facts.request?.notes ?? []).map((note) => ({ note })),
  ],
}
