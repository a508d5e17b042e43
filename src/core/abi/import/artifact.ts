import { isObject, type JsonObject, textAt, valueAt } from '../../lib/json'
import type { AbiCandidate, LinkReferences } from '../serialization/candidate'
import { enumsIn, withEnumNames, withNatSpec } from '../serialization/natspec'
import { parseAbi } from '../serialization/parseAbi'
import { offersIn } from './offers'

/** What the document around an artifact says about it. */
export interface Surroundings {
  name?: string
  chainId?: number
  enums?: ReadonlyMap<string, readonly string[]>
}

/** Gathers what Hardhat, Foundry, Truffle, solc, Vyper and explorers each keep beside an ABI, under their own keys. */
export function readArtifact(artifact: JsonObject, entries: readonly unknown[], around: Surroundings): AbiCandidate {
  const { abi, skipped } = parseAbi(entries)
  const metadata = embedded(artifact.metadata ?? artifact.rawMetadata)
  const docs = (key: string): unknown => embedded(artifact[key]) ?? valueAt(metadata, 'output', key)
  const enums = around.enums ?? enumsIn(artifact.ast)
  // Remix keeps solc's `evm` under `data`.
  const compiled = artifact.evm ?? artifact.data
  const creation = artifact.bytecode ?? valueAt(compiled, 'bytecode') ?? artifact.bin ?? artifact.unlinked_binary
  const runtime =
    artifact.deployedBytecode ??
    valueAt(compiled, 'deployedBytecode') ??
    artifact['bin-runtime'] ??
    artifact.bytecode_runtime
  const storageLayout = embedded(artifact.storageLayout ?? artifact['storage-layout'])
  return {
    name:
      textAt(artifact, 'contractName') ??
      textAt(artifact, 'ContractName') ??
      compilationTarget(metadata) ??
      textAt(artifact, 'name') ??
      around.name,
    abi: withEnumNames(withNatSpec(abi, docs('userdoc'), docs('devdoc')), enums),
    skipped,
    notes: [],
    offers: offersIn(artifact, around.chainId),
    bytecode: bytecodeIn(creation),
    deployedBytecode: bytecodeIn(runtime),
    linkReferences: linkReferencesOf(
      artifact.linkReferences ?? valueAt(creation, 'linkReferences') ?? valueAt(compiled, 'bytecode', 'linkReferences'),
    ),
    storageLayout: isObject(storageLayout) ? storageLayout : undefined,
  }
}

/** Tools often put JSON inside a JSON string. Other text is given back as it is. */
export function embedded(value: unknown): unknown {
  if (typeof value !== 'string' || !/^\s*[[{"]/.test(value)) return value
  try {
    return embedded(JSON.parse(value))
  } catch {
    return value
  }
}

export function compilationTarget(metadata: unknown): string | undefined {
  const target = valueAt(metadata, 'settings', 'compilationTarget')
  return isObject(target) ? textAt(target, Object.keys(target)[0] ?? '') : undefined
}

export function bytecodeIn(value: unknown): string | undefined {
  const text = typeof value === 'string' ? value : (textAt(value, 'object') ?? textAt(value, 'bytecode'))
  const digits = text?.replace(/^0x/, '')
  return digits ? `0x${digits}` : undefined
}

export function linkReferencesOf(value: unknown): LinkReferences | undefined {
  const isRange = (range: unknown): boolean => ['start', 'length'].every((key) => Number.isInteger(valueAt(range, key)))
  const isFile = (file: unknown): boolean =>
    isObject(file) && Object.values(file).every((ranges) => Array.isArray(ranges) && ranges.every(isRange))
  const files = isObject(value) ? Object.values(value) : []
  return files.length > 0 && files.every(isFile) ? (value as LinkReferences) : undefined
}
