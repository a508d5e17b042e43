import type { Descriptor } from '@ethereum-sourcify/clear-signing'
import { keccak256, size, stringToBytes } from 'viem'
import { type DecodedCall, decodeCall } from '../../abi/codec/decode'
import { emptyAbi } from '../../abi/mergeAbis'
import type { FunctionEntry } from '../../abi/model'
import { parseFunction } from '../../abi/serialization/signature'
import { encodeType } from '../../abi/typedData/typedData'
import { fetchRegistryFile, fetchRegistryPaths } from '../../chain/lookups/clearSigningRegistry'
import { isLocalChain } from '../../chain/networks/builtIn'
import { errorMessage } from '../../lib/errorMessage'
import { isObject, parseJson, valueAt } from '../../lib/json'
import { quoted } from '../../lib/words'
import type { DescriptorSources } from './descriptorFile'
import { DescriptorError, loadDescriptor } from './loadDescriptor'
import type { Subject } from './subjects'

const MAX_FORMAT_CHARACTERS = 16_000
const MAX_CALLDATA_BYTES = 128 * 1024

/** A descriptor that is bound to a subject, cut down to the one format that fits it. */
export interface Found {
  descriptor: Descriptor
  /** The name of the file that the user gave. One from the registry has none. */
  file?: string
  /** The call, as the descriptor's signature reads it. */
  call?: DecodedCall
}

export type FindDescriptor = (subject: Subject) => Promise<Found | undefined>

const nameOf = (path: string): string => path.split('/').at(-1) ?? path

export const unusedNote = (file: string | undefined, cause: string): string =>
  `${file ? `The descriptor ${quoted(file)}` : 'The registry’s descriptor'} was not used. ${cause}`

function isBound(descriptor: Descriptor, subject: Subject): boolean {
  const deployments = valueAt(descriptor, 'context', 'data' in subject ? 'contract' : 'eip712', 'deployments')
  const isSubject = (each: unknown): boolean =>
    valueAt(each, 'chainId') === subject.chainId &&
    String(valueAt(each, 'address')).toLowerCase() === subject.to.toLowerCase()
  return Array.isArray(deployments) && deployments.some(isSubject)
}

/** A folder's faulty descriptor of some other contract is not worth a note on every request. */
const mayConcern = (text: string | undefined, { to }: Subject): boolean =>
  text === undefined || text.toLowerCase().includes(to.toLowerCase()) || !isObject(parseJson(text))

function functionOf(key: string): FunctionEntry | undefined {
  try {
    return parseFunction(key)
  } catch {
    return undefined
  }
}

function formatFor(keys: readonly string[], subject: Subject): { key: string; call?: DecodedCall } | undefined {
  if ('typedData' in subject) {
    const key = encodeType(subject.typedData.types, subject.typedData.message.type)
    return keys.includes(key) ? { key } : undefined
  }
  for (const key of keys) {
    const fn = functionOf(key)
    if (fn?.selector !== subject.data.slice(0, 10).toLowerCase()) continue
    if (size(subject.data) > MAX_CALLDATA_BYTES)
      throw new DescriptorError(`The call is larger than the limit of ${MAX_CALLDATA_BYTES / 1024} kB.`)
    // The formatter believes any length and masks any word, so it only gets calldata that decodes strictly.
    const call = decodeCall([{ ...emptyAbi, functions: [fn] }], subject.data)
    if (!call) throw new DescriptorError('The call’s data does not fit the function that it describes.')
    return { key, call }
  }
  return undefined
}

function narrow(descriptor: Descriptor, subject: Subject): Found | undefined {
  if (!isBound(descriptor, subject)) return undefined
  const formats = descriptor.display?.formats
  if (!isObject(formats)) throw new DescriptorError('It has no display formats.')
  const { key, call } = formatFor(Object.keys(formats), subject) ?? {}
  if (key === undefined) return undefined
  const format = descriptor.display?.formats?.[key]
  if (!format || !isObject(format)) throw new DescriptorError('Its format is not an object.')
  if (JSON.stringify(format).length > MAX_FORMAT_CHARACTERS) throw new DescriptorError('Its format is too long.')
  const { context, metadata, display } = descriptor
  return { descriptor: { context, metadata, display: { ...display, formats: { [key]: format } } }, call }
}

/** Looks in the user's files, then in the registry. Why a descriptor was passed over is added to `notes`. */
export function descriptorFinder({ files = [], lookups }: DescriptorSources, notes: Set<string>): FindDescriptor {
  async function readGiven(path: string): Promise<string | undefined> {
    // Files that were dropped on the page have lost their folders.
    const file = files.find((each) => each.path === path) ?? files.find((each) => each.path === nameOf(path))
    if (!file) throw new DescriptorError(`It includes ${quoted(nameOf(path))}, which was not given.`)
    return file.text
  }
  const given = Promise.all(
    files.map(async ({ path, text }) => {
      const loaded = await loadDescriptor(path, readGiven).catch(errorMessage)
      return { file: nameOf(path), text, loaded }
    }),
  )

  async function inRegistry(subject: Subject): Promise<Found | undefined> {
    const { types, message } = 'typedData' in subject ? subject.typedData : {}
    const typed = types &&
      message && { primaryType: message.type, typeHash: keccak256(stringToBytes(encodeType(types, message.type))) }
    for (const path of await fetchRegistryPaths(subject.chainId, subject.to, typed)) {
      const found = narrow(await loadDescriptor(path, fetchRegistryFile), subject)
      if (found) return found
    }
    return undefined
  }

  let isRegistryDown = false
  return async (subject) => {
    for (const { file, text, loaded } of await given) {
      if (typeof loaded === 'string') {
        if (mayConcern(text, subject)) notes.add(unusedNote(file, loaded))
        continue
      }
      try {
        const found = narrow(loaded, subject)
        if (found) return { ...found, file }
      } catch (error) {
        notes.add(unusedNote(file, errorMessage(error)))
      }
    }
    if (!lookups || isRegistryDown || isLocalChain(subject.chainId)) return undefined
    return inRegistry(subject).catch((error: unknown) => {
      const cause = errorMessage(error)
      isRegistryDown = !(error instanceof DescriptorError)
      notes.add(isRegistryDown ? `No descriptor was looked up. ${cause}` : unusedNote(undefined, cause))
      return undefined
    })
  }
}
