import type { Address } from 'viem'
import { counted, quoted } from '../../lib/words'
import { checksum } from '../checksum'
import { cleanScalar } from './clean'
import type { ParseContext } from './context'
import { ValueProblem } from './problem'

type AddressContext = Pick<ParseContext, 'addressFormat' | 'me' | 'names' | 'withoutPrefix'>

/** Hex, the network's own spelling, "me" or an ENS name. */
export function parseAddress(typed: string, context: AddressContext): Address | ValueProblem {
  const bare = context.withoutPrefix?.(cleanScalar(typed)) ?? { text: cleanScalar(typed) }
  if ('problem' in bare) return new ValueProblem(bare.problem)
  const { text } = bare
  const digits = text.replace(/^0x/i, '')
  const isHex = /^[0-9a-f]*$/i.test(digits)
  if (isHex && digits.length === 40) return checked(digits)
  if (text.toLowerCase() === 'me') return context.me ?? new ValueProblem('Connect a wallet to use “me”.')
  if (text === 'address(0)') return checksum('0'.repeat(40))
  if (isName(text)) return resolved(text, context)
  const spelled = networkSpelling(text, context)
  if (spelled) return spelled
  // The text is left out of this message, since it may be a secret.
  if (isHex && digits.length === 64) return wholeWord(digits)
  if (isHex && text) return new ValueProblem(`This has ${counted(digits.length, 'hex digit')}; an address needs 40.`)
  const [stray] = (text !== digits && /[^0-9a-f]/iu.exec(digits)) || []
  if (stray) return new ValueProblem(`This is not an address: ${quoted(stray)} is not a hex digit.`)
  return new ValueProblem(`${quoted(text)} is not an address.`)
}

function checked(digits: string): Address | ValueProblem {
  const lower = digits.toLowerCase()
  const address = checksum(lower)
  if (digits === lower || digits === digits.toUpperCase() || address.endsWith(digits)) return address
  return new ValueProblem(
    'The checksum is wrong, so a character may be mistyped. Copy the address again from its source.',
  )
}

function isName(text: string): boolean {
  return text.length <= 255 && /^[^\s/:@,]+\.[^\s/:@,.\d][^\s/:@,.]+$/.test(text)
}

function resolved(name: string, { names }: AddressContext): Address | ValueProblem {
  const found = names?.get(name)
  if (!found) return new ValueProblem(`The name ${quoted(name)} has not been resolved to an address.`, [], name)
  return 'address' in found ? found.address : new ValueProblem(found.problem, [], name)
}

function networkSpelling(text: string, { addressFormat }: AddressContext): Address | ValueProblem | undefined {
  try {
    return addressFormat.parse(text)
  } catch (error) {
    if (error instanceof Error) return new ValueProblem(error.message)
    throw error
  }
}

function wholeWord(digits: string): ValueProblem {
  if (!/^0{24}/.test(digits)) {
    return new ValueProblem('This is 32 bytes, and looks like a hash or a private key. An address is 20 bytes.')
  }
  const fixes = [{ label: 'Remove the padding', text: checksum(digits.slice(24).toLowerCase()) }]
  return new ValueProblem('This is 32 bytes, and looks like a padded address. An address is 20 bytes.', fixes)
}
