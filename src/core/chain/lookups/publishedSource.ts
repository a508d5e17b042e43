import type { Address } from 'viem'
import { isObject, parseJson, textAt, valueAt } from '../../lib/json'
import { type ContractSource, checkSize, REBUILT_NOTE, type SourceFile, type WantedCode } from '../../source/build'
import { pipelineOf, signaturesIn, sourceFiles } from '../../source/readBuild'
import { etherscanRecord } from './etherscan'
import { sourcifyRecord } from './sourcify'

function whyNoMap(record: unknown, bytecode: unknown, { code }: WantedCode): string | undefined {
  if (textAt(record, 'compilation', 'language') !== 'Solidity') return 'Only Solidity can be followed line by line.'
  if (textAt(bytecode, 'onchainBytecode')?.toLowerCase() !== code)
    return 'Sourcify verified other code than ran at this address, so this source may not be its own.'
  const hasMap = textAt(bytecode, 'sourceMap') && isObject(valueAt(record, 'sourceIds'))
  return hasMap ? undefined : 'Sourcify has no source map for it, so calls cannot be followed in it.'
}

/** Source with its map, if the code that Sourcify verified is the wanted one. Throws `LookupError`. */
export async function sourcifySource(
  chainId: number,
  address: Address,
  wanted: WantedCode,
  signal?: AbortSignal,
): Promise<ContractSource | undefined> {
  const part = wanted.isCreation ? 'creation' : 'runtime'
  const fields = `abi,sources,sourceIds,compilation,${part}Bytecode.sourceMap,${part}Bytecode.onchainBytecode`
  const record = await sourcifyRecord(chainId, address, fields, signal)
  const files = sourceFiles(valueAt(record, 'sources'), valueAt(record, 'sourceIds'))
  if (files.length === 0) return undefined
  const [compilation, bytecode] = [valueAt(record, 'compilation'), valueAt(record, `${part}Bytecode`)]
  const match = textAt(record, `${part}Match`)
  const problem =
    whyNoMap(record, bytecode, wanted) ?? (match ? undefined : `Sourcify has not verified its ${part} code.`)
  return checkSize({
    origin: 'sourcify',
    name: textAt(compilation, 'name') ?? '',
    path: textAt(compilation, 'fullyQualifiedName')?.replace(/:[^:]*$/, '') ?? '',
    signatures: signaturesIn(valueAt(record, 'abi')),
    pipeline: pipelineOf(valueAt(compilation, 'compilerSettings')),
    files,
    sourceMap: problem ? undefined : textAt(bytecode, 'sourceMap'),
    note: problem ?? (match === 'exact_match' ? undefined : REBUILT_NOTE),
  })
}

/** `SourceCode` is one file's text, several files by path, or solc's input in doubled braces. */
function etherscanFiles(text: string, path: string): SourceFile[] {
  const json = text.startsWith('{') ? parseJson(text.startsWith('{{') ? text.trimEnd().slice(1, -1) : text) : undefined
  return isObject(json) ? sourceFiles(json.sources ?? json) : [{ path, content: text }]
}

/** Source to read, with no map. Throws `LookupError`. */
export async function etherscanSource(
  chainId: number,
  address: Address,
  apikey: string,
  signal?: AbortSignal,
): Promise<ContractSource | undefined> {
  const record = await etherscanRecord(chainId, address, apikey, signal)
  const [text, name = 'Contract'] = [textAt(record, 'SourceCode'), textAt(record, 'ContractName')]
  const extension = /^vyper/i.test(textAt(record, 'CompilerVersion') ?? '') ? 'vy' : 'sol'
  const path = textAt(record, 'ContractFileName') ?? `${name}.${extension}`
  const files = text ? etherscanFiles(text, path) : []
  if (files.length === 0) return undefined
  return checkSize({
    ...{ name, path, files },
    origin: 'etherscan',
    signatures: signaturesIn(parseJson(textAt(record, 'ABI') ?? '')),
    pipeline: 'optimised',
    note: 'Etherscan gives no source map, so calls cannot be followed in it.',
  })
}
