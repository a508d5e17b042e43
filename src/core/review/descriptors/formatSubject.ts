import {
  type DisplayField,
  type DisplayModel,
  type ExternalDataProvider,
  format,
  formatTypedData,
  isFieldGroup,
  type TypedData,
} from '@ethereum-sourcify/clear-signing'
import { type Address, getAddress, type Hex, keccak256, size, stringToBytes } from 'viem'
import { encodeType, typedDataJson } from '../../abi/typedData/typedData'
import { clipped } from '../../lib/words'
import { type FindDescriptor, type Found, unusedNote } from './findDescriptor'
import type { Subject } from './subjects'

/** How many calls inside one subject's fields are read with their own descriptors. */
const MAX_EMBEDDED = 12

export interface Formatted {
  subject: Subject
  found: Found
  model: DisplayModel
  /** The calls in its fields that descriptors of their own describe. */
  embedded: ReadonlyMap<DisplayField, Omit<Formatted, 'embedded'>>
}

export interface Formatter {
  find: FindDescriptor
  provider: ExternalDataProvider
  notes: Set<string>
  /** An address that stands for a sender who is not known. */
  anySender: Address
}

export const fieldsOf = ({ fields = [] }: DisplayModel): DisplayField[] =>
  fields.flatMap((field) => (isFieldGroup(field) ? field.fields : field))

/** The fields that hold calls, in the order in which the formatter asks for their descriptors. */
const callFieldsOf = (model: DisplayModel): DisplayField[] =>
  fieldsOf(model).flatMap((field) =>
    field.embeddedCalldata ? [field, ...callFieldsOf(field.embeddedCalldata.display)] : [],
  )

function callIn(field: DisplayField | undefined, outerChainId: number): Subject | undefined {
  const { callee, chainId = outerChainId } = field?.embeddedCalldata ?? {}
  const data = field?.value as Hex
  return callee && size(data) >= 4 ? { chainId, to: getAddress(callee), data } : undefined
}

function failureOf({ intent, interpolatedIntent, warnings = [] }: DisplayModel): string | undefined {
  const failure = warnings.find(({ code }) => code !== 'INTERPOLATION_ERROR')
  if (failure) return `It does not fit this request: ${clipped(failure.message, 160)}.`
  return intent || interpolatedIntent ? undefined : 'It states no intent.'
}

/** Runs the formatter, which gets `answers` in turn whenever it asks for a descriptor. */
function run(subject: Subject, answers: readonly (Found | undefined)[], formatter: Formatter): Promise<DisplayModel> {
  const { chainId, to, from = formatter.anySender } = subject
  const left = [...answers]
  const typedDataIndex: Record<string, Record<string, { path: string; encodeTypeHashes: string[] }[]>> = {}
  const resolver = {
    index: { calldataIndex: new Proxy({}, { get: () => 'next' }), typedDataIndex },
    fetchDescriptor: async () => left.shift()?.descriptor ?? {},
  }
  const options = {
    externalDataProvider: formatter.provider,
    descriptorResolverOptions: { type: 'custom', resolver } as const,
  }
  if ('data' in subject) return format({ chainId, to, from, data: subject.data, value: subject.value }, options)
  const { types, message } = subject.typedData
  const encodeTypeHashes = [keccak256(stringToBytes(encodeType(types, message.type)))]
  typedDataIndex[`eip155:${chainId}:${to.toLowerCase()}`] = { [message.type]: [{ path: 'next', encodeTypeHashes }] }
  const typedData: TypedData = JSON.parse(typedDataJson(subject.typedData))
  return formatTypedData({ ...typedData, account: from }, options)
}

/**
 * Formats a subject by its descriptor. Left alone, the formatter would follow calls inside fields without any limit or
 * check. So each such call first gets no descriptor, and the formatter runs again once the call has been vetted.
 */
export async function formatSubject(subject: Subject, formatter: Formatter): Promise<Formatted | undefined> {
  const { find, notes } = formatter
  const found = await find(subject)
  if (!found) return undefined

  async function attempt(next: Found, answers: (Found | undefined)[]): Promise<DisplayModel | undefined> {
    try {
      const whole = await run(subject, [...answers, next], formatter)
      const own = answers.length === 0 ? whole : callFieldsOf(whole)[answers.length - 1]?.embeddedCalldata?.display
      const failure = failureOf(own ?? {})
      if (!failure) return whole
      notes.add(unusedNote(next.file, failure))
    } catch {
      notes.add(unusedNote(next.file, 'It is malformed.'))
    }
    return undefined
  }

  let model = await attempt(found, [])
  if (!model) return undefined
  const inner: ({ subject: Subject; found: Found } | undefined)[] = []
  while (inner.length < Math.min(MAX_EMBEDDED, callFieldsOf(model).length)) {
    const call: Subject | undefined = callIn(callFieldsOf(model)[inner.length], subject.chainId)
    const next: Found | undefined = call && (await find(call))
    const longer: DisplayModel | undefined = next && (await attempt(next, [found, ...inner.map((each) => each?.found)]))
    inner.push(call && next && longer && { subject: call, found: next })
    model = longer ?? model
  }
  const embedded = callFieldsOf(model).flatMap((field, at) => {
    const [call, display] = [inner[at], field.embeddedCalldata?.display]
    return call && display ? [[field, { ...call, model: display }] as const] : []
  })
  return { subject, found, model, embedded: new Map(embedded) }
}
