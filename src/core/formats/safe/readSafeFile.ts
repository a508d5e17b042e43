import { getAddress, isAddress } from 'viem'
import type { Network } from '../../chain/network'
import { isObject, type JsonObject, textAt } from '../../lib/json'
import { FileError, readBytes, readJson } from '../../lib/readFile'
import { counted, quoted } from '../../lib/words'
import { MAX_CALL_FILE_BYTES, MAX_QUEUED, type NewCall } from '../callFile'
import { safeChecksum } from './checksum'
import { readTransaction } from './readTransaction'

export interface SafeBatch {
  name: string
  /** Empty while there is any problem: a batch is used whole or not at all. */
  calls: NewCall[]
  problems: string[]
  warnings: string[]
}

/** Each call is stored with its batch's name and description. */
const MAX_LABEL_LENGTH = 2000

type Where = Pick<Network, 'chainId' | 'name'>

function whyUnusable(batch: JsonObject, count: number, network: Where): string | undefined {
  if (String(batch.chainId) !== String(network.chainId)) {
    const stated = batch.chainId === undefined ? 'names no chain' : `is for chain ${quoted(String(batch.chainId))}`
    return `This batch ${stated}, and this queue is on ${network.name} (${network.chainId}).`
  }
  if (count > MAX_QUEUED) return `It has ${counted(count, 'call')}; a queue holds ${counted(MAX_QUEUED, 'call')}.`
  return count === 0 ? 'This batch has no transactions.' : undefined
}

export const NO_CHECKSUM = 'The file has no checksum, so a change to it would not show.'

function checksumWarnings(batch: JsonObject): string[] {
  const stated = textAt(batch, 'meta', 'checksum')
  if (!stated) return [NO_CHECKSUM]
  return stated.toLowerCase() === safeChecksum(batch)
    ? []
    : ['The checksum is wrong: the file was changed after it was made. Check every call.']
}

export function readBatch(batch: JsonObject, entries: readonly unknown[], network: Where): SafeBatch {
  const name = textAt(batch, 'meta', 'name') ?? 'Unnamed batch'
  const unusable = whyUnusable(batch, entries.length, network)
  if (unusable) return { name, calls: [], problems: [unusable], warnings: [] }

  const safe = textAt(batch, 'meta', 'createdFromSafeAddress') ?? ''
  const from = isAddress(safe, { strict: false }) ? getAddress(safe) : undefined
  const problems: string[] = []
  const warnings = checksumWarnings(batch)
  const texts = [textAt(batch, 'meta', 'name'), textAt(batch, 'meta', 'description')]
  const [keptName, description] = texts.map((text) => text?.slice(0, MAX_LABEL_LENGTH))
  if (texts.some((text = '') => text.length > MAX_LABEL_LENGTH))
    warnings.push(`Only the first ${counted(MAX_LABEL_LENGTH, 'character')} of its name and description are kept.`)
  const label = { name: keptName, description, safe: from }
  const calls = entries.flatMap((entry, at): NewCall[] => {
    try {
      const { call, fn, warning } = readTransaction(entry)
      if (warning) warnings.push(`Transaction ${at + 1}: ${warning}`)
      return [{ call: { ...call, from }, fn, batch: label }]
    } catch (error) {
      if (!(error instanceof FileError)) throw error
      problems.push(`Transaction ${at + 1}: ${error.message}`)
      return []
    }
  })
  return { name, calls: problems.length > 0 ? [] : calls, problems, warnings }
}

/** The batch in a Transaction Builder file, or each batch of an exported library. Throws `FileError`. */
export async function readSafeFile(file: Blob, network: Where): Promise<SafeBatch[]> {
  const json = readJson(await readBytes(file, MAX_CALL_FILE_BYTES))
  const candidates = isObject(json) && isObject(json.data) ? Object.values(json.data) : [json]
  const batches = candidates.flatMap((batch) =>
    isObject(batch) && Array.isArray(batch.transactions) ? [readBatch(batch, batch.transactions, network)] : [],
  )
  if (batches.length > 0) return batches
  throw new FileError('This is not a Safe Transaction Builder file: it has no list of transactions.')
}
