import { isObject, type JsonObject, parseJson, textAt, valueAt } from '../lib/json'
import type { Build, CompiledContract, MappedCode, Pipeline, SourceFile } from './build'

export const entriesAt = (value: unknown, ...keys: string[]): [string, unknown][] => {
  const found = valueAt(value, ...keys)
  return isObject(found) ? Object.entries(found) : []
}

export function pipelineOf(settings: unknown): Pipeline {
  if (valueAt(settings, 'viaIR') === true) return 'viaIR'
  // Settings that are missing, or that switch on single steps, get the more careful reading.
  const isPlain = isObject(settings) && !valueAt(settings, 'optimizer', 'enabled')
  return isPlain && !valueAt(settings, 'optimizer', 'details') ? 'plain' : 'optimised'
}

function canonicalTypes(params: unknown): string {
  const typeOf = (param: unknown): string =>
    (textAt(param, 'type') ?? '').replace(/^tuple/, () => canonicalTypes(valueAt(param, 'components')))
  return `(${Array.isArray(params) ? params.map(typeOf).join() : ''})`
}

/** The signatures of a JSON ABI's functions and errors. */
export function signaturesIn(abi: unknown): string[] {
  return (Array.isArray(abi) ? abi : [])
    .filter((entry) => ['function', 'error'].includes(textAt(entry, 'type') ?? ''))
    .map((entry) => `${textAt(entry, 'name')}${canonicalTypes(valueAt(entry, 'inputs'))}`)
}

/** Reads solc's `{ object, sourceMap }`. */
export function mappedCode(bytecode: unknown): MappedCode | undefined {
  const digits = textAt(bytecode, 'object')?.replace(/^0x/, '').toLowerCase()
  return digits ? { code: `0x${digits}`, sourceMap: textAt(bytecode, 'sourceMap') } : undefined
}

/** Reads solc's `{ path: { content } }`, with the ids in its `{ path: { id } }`. */
export function sourceFiles(sources: unknown, ids?: unknown): SourceFile[] {
  return entriesAt(sources).flatMap(([path, source]) => {
    const [content, id] = [textAt(source, 'content'), valueAt(ids, path, 'id')]
    return content ? [{ path, content, id: typeof id === 'number' ? id : undefined }] : []
  })
}

function readContract(path: string, name: string, compiled: unknown): CompiledContract {
  const metadata = valueAt(compiled, 'metadata')
  const paths = entriesAt(typeof metadata === 'string' ? parseJson(metadata) : metadata, 'sources').map(([key]) => key)
  return {
    name,
    path,
    paths: paths.length > 0 ? paths : undefined,
    signatures: signaturesIn(valueAt(compiled, 'abi')),
    runtime: mappedCode(valueAt(compiled, 'evm', 'deployedBytecode')),
    creation: mappedCode(valueAt(compiled, 'evm', 'bytecode')),
  }
}

function readBuildInfo({ input, output }: JsonObject): Build | undefined {
  if ((textAt(input, 'language') ?? 'Solidity') !== 'Solidity') return undefined
  const files = sourceFiles(valueAt(input, 'sources'), valueAt(output, 'sources'))
  const contracts = entriesAt(output, 'contracts')
    .flatMap(([path, inFile]) => entriesAt(inFile).map(([name, compiled]) => readContract(path, name, compiled)))
    .filter(({ runtime, creation }) => runtime ?? creation)
  if (files.length === 0 || contracts.length === 0) return undefined
  return { pipeline: pipelineOf(valueAt(input, 'settings')), files, contracts }
}

/**
 * The builds in build-info documents, which hold solc's `input` and `output`. Hardhat 3 keeps the two in separate
 * files, under one `id`.
 */
export function readBuilds(documents: readonly unknown[]): Build[] {
  const objects = documents.filter(isObject)
  return objects.flatMap(({ id, input, output }) => {
    const partner = id === undefined ? undefined : objects.find((other) => other.id === id && other.output)
    return readBuildInfo({ input, output: output ?? partner?.output }) ?? []
  })
}

/** Parses only the texts that may be build-info. */
export function readBuildTexts(texts: readonly string[]): Build[] {
  return readBuilds(texts.filter((text) => /"(input|output)"\s*:\s*\{/.test(text)).map(parseJson))
}
