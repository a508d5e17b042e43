import { isObject, textAt } from '../../lib/json'
import { grouped } from '../../lib/words'
import { AbiError, tryReading } from '../abiError'
import { MAX_ENTRIES } from '../limits'
import { mergeAbis } from '../mergeAbis'
import type { ContractAbi } from '../model'
import { readJsonEntry } from './jsonEntry'
import { parseSignature } from './signature'

export interface SkippedEntry {
  name: string
  reason: string
}

export interface ParsedAbi {
  abi: ContractAbi
  skipped: SkippedEntry[]
}

/** Reads JSON ABI entries and human-readable signatures. A bad entry is skipped, and the rest load. */
export function parseAbi(entries: readonly unknown[]): ParsedAbi {
  checkEntryCount(entries.length)
  const parts: ContractAbi[] = []
  const skipped: SkippedEntry[] = []
  entries.forEach((entry, index) => {
    try {
      parts.push(readEntry(entry))
    } catch (error) {
      if (!(error instanceof AbiError)) throw error
      skipped.push({ name: labelOf(entry) ?? `entry ${index + 1}`, reason: error.message })
    }
  })
  return { abi: mergeAbis(parts), skipped }
}

export function checkEntryCount(count: number): void {
  if (count <= MAX_ENTRIES) return

  throw new AbiError(`This ABI has ${grouped(count)} entries; the limit is ${grouped(MAX_ENTRIES)}.`)
}

function readEntry(entry: unknown): ContractAbi {
  if (typeof entry === 'string') return parseSignature(entry)
  if (isObject(entry)) return readJsonEntry(entry)
  throw new AbiError('it is neither an object nor a signature')
}

function labelOf(entry: unknown): string | undefined {
  if (typeof entry === 'string') return /([\w$]+)\s*\(/.exec(entry.slice(0, 200))?.[1]
  return textAt(entry, 'name') ?? textAt(entry, 'selector')
}

const MAX_REMEMBERED = 500
const remembered = new Map<string, ContractAbi>()

/** Reads what `serializeAbi` wrote. The same text gives the same object, so it can be a dependency of a hook. */
export function abiFromText(text: string): ContractAbi {
  const known = remembered.get(text)
  if (known) return known
  const { abi } = parseAbi(storedEntries(text))
  if (remembered.size >= MAX_REMEMBERED) remembered.clear()
  remembered.set(text, abi)
  return abi
}

/** Nothing for a damaged text: it must not stop other ABIs from decoding, and its own screen reports it. */
export function readableAbi(text: string | undefined): [ContractAbi] | [] {
  const { value } = tryReading(() => (text ? abiFromText(text) : undefined))
  return value ? [value] : []
}

function storedEntries(text: string): unknown[] {
  let entries: unknown
  try {
    entries = JSON.parse(text)
  } catch (cause) {
    throw new AbiError('This ABI is not valid JSON.', { cause })
  }
  if (!Array.isArray(entries)) throw new AbiError('This ABI is not a list of entries.')
  return entries
}
