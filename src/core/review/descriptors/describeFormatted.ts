import type { DisplayField, DisplayModel } from '@ethereum-sourcify/clear-signing'
import { type Address, getAddress, zeroAddress } from 'viem'
import { nameCall } from '../../abi/codec/nameCall'
import { describeValues } from '../../explain/describeValues'
import type { DecodeContext } from '../../explain/displayNames'
import { addressSpan, type Phrase, styled } from '../../explain/phrase'
import { visibleText } from '../../lib/visibleText'
import { clipped, quoted } from '../../lib/words'
import { onOtherChain } from '../describeRequest'
import { type Formatted, fieldsOf } from './formatSubject'

const MAX_LABEL = 100
const MAX_VALUE = 1000
const MAX_FIELDS = 200
/** How the formatter writes a time that no calendar has, such as a deadline of 2^256 - 1. */
const NO_DATE = /NaN-NaN-NaN NaN:NaN:NaNZ/g

/** What an ERC-7730 descriptor says of a call or of typed data. It is its author's claim, which nothing checks. */
export interface Description {
  chainId: number
  contract: Address
  /** Who the descriptor says that it is from. */
  owner?: string
  /** The name of the file that the user gave. One from the registry has none. */
  file?: string
  /** Whose claim this is, about what, and where it came from. */
  provenance: Phrase
  intent: string
  /** The intent with its values, where the descriptor has such a sentence. */
  sentence?: string
  fields: readonly DescribedField[]
  /** Every argument, also those that the descriptor leaves out, where no known ABI decodes the call. */
  call?: Phrase
}

export interface DescribedField {
  label: string
  value: Phrase
  /** The call that the value is, where that has a descriptor too. */
  inner?: Description
}

/** A descriptor's or a token's text, on one line and with nothing hidden. */
const plain = (text: unknown, length: number): string =>
  visibleText(clipped(typeof text === 'string' ? text : (JSON.stringify(text) ?? ''), length).replace(/[\n\t]/g, ' '))

function intentText({ intent, interpolatedIntent }: DisplayModel): string {
  if (typeof intent !== 'object' || intent === null) return plain(intent || interpolatedIntent, MAX_LABEL)
  const pairs = Object.entries(intent).map(([name, text]) => `${name}: ${plain(text, MAX_LABEL)}`)
  return plain(pairs.join(', '), MAX_VALUE)
}

export function describeFormatted(formatted: Formatted, context: DecodeContext, anySender: Address): Description {
  const { subject, found, model, embedded } = formatted
  const { chainId, to } = subject
  const { known, network } = context
  const inPlace = (phrase: Phrase): Phrase => (chainId === network.chainId ? phrase : onOtherChain(phrase, chainId))
  const text = (value: string): string =>
    plain(value, MAX_VALUE).replaceAll(anySender, 'Sender').replace(NO_DATE, 'never')

  function describeValue({ value, rawAddress, tokenAddress, warning, fieldType }: DisplayField): Phrase {
    if (rawAddress === anySender) return ['Sender']
    if (rawAddress) return [value === rawAddress ? '' : `${text(value)} `, addressSpan(getAddress(rawAddress), true)]
    const own = styled(fieldType === 'bytes' ? 'data' : 'quoted', text(value))
    if (!tokenAddress) return warning?.code === 'UNKNOWN_CHAIN' ? [own, ' (not converted)'] : [own]
    // Any contract can claim a symbol, so the token's address goes with it.
    const token = addressSpan(getAddress(tokenAddress))
    if (warning) return [own, ' base units of ', token]
    return tokenAddress === zeroAddress || /^0xe{40}$/i.test(tokenAddress) ? [own] : [own, ' ', token]
  }

  function describeField(field: DisplayField): DescribedField {
    const inner = embedded.get(field)
    return {
      label: plain(field.label, MAX_LABEL),
      value: inPlace(describeValue(field)),
      inner: inner && describeFormatted({ ...inner, embedded }, context, anySender),
    }
  }

  function describeCall(): Phrase | undefined {
    if (!found.call || !('data' in subject) || found.call.values.length === 0) return undefined
    if (chainId === network.chainId && nameCall(known.forAddress(to), subject.data)) return undefined
    const { fn, values } = found.call
    const args = describeValues(fn.inputs, values, { known, full: true })
    return inPlace([styled('data', styled('name', fn.name), '(', ...args, ')')])
  }

  const all = fieldsOf(model)
  const more = all.length - MAX_FIELDS
  const owner = model.metadata?.owner ? plain(model.metadata.owner, MAX_LABEL) : undefined
  const { file } = found
  const lacksUnit = all.some(({ tokenAddress, warning }) => tokenAddress && warning)
  const what = 'data' in subject ? `${subject.isLater ? 'A later' : 'The'} call to ` : 'The message for '
  return {
    chainId,
    contract: to,
    owner,
    file,
    provenance: inPlace([
      what,
      addressSpan(to),
      ', as described by ',
      owner ? styled('quoted', `“${owner}”`) : 'an unnamed author',
      file ? ` in the file ${quoted(file)}.` : ' in the ERC-7730 registry.',
    ]),
    intent: intentText(model),
    sentence: model.interpolatedIntent
      ? `${text(model.interpolatedIntent)}${lacksUnit ? ' (some amounts are in base units)' : ''}`
      : undefined,
    fields: [
      ...all.slice(0, MAX_FIELDS).map(describeField),
      ...(more > 0 ? [{ label: 'More fields', value: [`${more} are not shown here.`] }] : []),
    ],
    call: describeCall(),
  }
}
