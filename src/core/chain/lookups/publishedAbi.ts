import { AbiError } from '../../abi/abiError'
import { parseAbi } from '../../abi/serialization/parseAbi'
import { serializeAbi } from '../../abi/serialization/serializeAbi'
import { LookupError } from './fetchJson'

/** An ABI that a service, or the chain itself, keeps for an address. */
export interface PublishedAbi {
  source: 'sourcify' | 'etherscan' | 'chain'
  /** As `serializeAbi` writes it. */
  abi: string
  name?: string
  storageLayout?: unknown
  /** What the source says is wrong with it or left out. */
  note?: string
}

const MAX_NAME_LENGTH = 60

/** Entries that cannot be read are left out; their functions then turn up as guesses. */
export function readPublished(
  service: string,
  entries: unknown,
  name: string | undefined,
): Pick<PublishedAbi, 'abi' | 'name'> {
  if (!Array.isArray(entries)) throw new LookupError(`${service} answered with something other than an ABI.`)
  try {
    return { abi: serializeAbi(parseAbi(entries).abi), name: name?.slice(0, MAX_NAME_LENGTH) }
  } catch (cause) {
    if (!(cause instanceof AbiError)) throw cause
    throw new LookupError(`The ABI from ${service} cannot be used. ${cause.message}`, { cause })
  }
}

/** A service's own words for a failure, cut to a length fit to show. */
export function serviceError(service: string, status: number, words: string | undefined): LookupError {
  return new LookupError(words ? `${service} says: ${words.slice(0, 200)}` : `${service} failed with HTTP ${status}.`)
}
