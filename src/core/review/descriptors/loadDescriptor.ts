import { type Descriptor, mergeDescriptors } from '@ethereum-sourcify/clear-signing'
import { MAX_DECIMALS } from '../../abi/limits'
import { CallboardError } from '../../lib/callboardError'
import { isObject, parseJson } from '../../lib/json'
import { grouped, quoted } from '../../lib/words'
import { includedPath, MAX_DESCRIPTOR_BYTES } from './descriptorFile'

const MAX_INCLUDES = 5
const MAX_NESTING = 32
const MAX_TEXT = 1000

/** A descriptor cannot be used. The message is a sentence about it. */
export class DescriptorError extends CallboardError {
  override name = 'DescriptorError'
}

/** Refuses what would flood the screen, or hold up the formatter, which raises 10 to any `decimals`. */
function checkLimits(value: unknown, key: string, depth: number): void {
  if (depth > MAX_NESTING) throw new DescriptorError('It is nested too deeply.')
  if (key === '__proto__') throw new DescriptorError('It has a key named __proto__.')
  if (key === 'decimals' && (Number(value) > MAX_DECIMALS || Number(value) < 0))
    throw new DescriptorError(`It has decimals outside 0 to ${MAX_DECIMALS}.`)
  if (typeof value === 'string' && value.length > MAX_TEXT)
    throw new DescriptorError(`It has a text of more than ${grouped(MAX_TEXT)} characters.`)
  if (typeof value !== 'object' || value === null) return
  for (const [name, member] of Object.entries(value)) checkLimits(member, name, depth + 1)
}

/** Reads a descriptor together with what it includes. `read` gives nothing for a file that is too large. */
export async function loadDescriptor(
  path: string,
  read: (path: string) => Promise<string | undefined>,
  depth = 0,
): Promise<Descriptor> {
  const subject = depth === 0 ? 'It' : `It includes ${quoted(path.split('/').at(-1) ?? '')}, which`
  const text = await read(path)
  if (text === undefined || text.length > MAX_DESCRIPTOR_BYTES)
    throw new DescriptorError(`${subject} is larger than the limit of ${MAX_DESCRIPTOR_BYTES / 1024} kB.`)
  const json = parseJson(text)
  if (!isObject(json)) throw new DescriptorError(`${subject} is not a JSON object.`)
  checkLimits(json, '', 0)
  if (typeof json.includes !== 'string') return json
  if (depth >= MAX_INCLUDES) throw new DescriptorError(`It includes files to a depth of more than ${MAX_INCLUDES}.`)
  return mergeDescriptors(json, await loadDescriptor(includedPath(path, json.includes), read, depth + 1))
}
