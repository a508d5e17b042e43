import { createHash } from 'node:crypto'
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Abi, Hex } from 'viem'

export interface Artifact {
  contractName: string
  abi: Abi
  bytecode: Hex
  deployedBytecode: Hex
  linkReferences: object
  storageLayout: object
  userdoc: object
  devdoc: object
}

interface SolcContract extends Pick<Artifact, 'abi' | 'storageLayout' | 'userdoc' | 'devdoc'> {
  evm: { bytecode: { object: string; linkReferences: object }; deployedBytecode: { object: string } }
  metadata?: string
}

interface SolcOutput {
  errors?: { severity: string; formattedMessage: string }[]
  contracts: Record<string, Record<string, SolcContract>>
  sources: Record<string, { id: number }>
}

interface Solc {
  compile(input: string, callbacks: { import(path: string): { contents: string } }): string
}

const require = createRequire(import.meta.url)
const root = fileURLToPath(new URL('..', import.meta.url))
const cacheFolder = join(root, 'node_modules/.cache/callboard')
const outputs = [
  'abi',
  'userdoc',
  'devdoc',
  'storageLayout',
  'evm.bytecode.object',
  'evm.bytecode.linkReferences',
  'evm.deployedBytecode.object',
]

function readSource(path: string): string {
  return readFileSync(path.startsWith('@') ? join(root, 'node_modules', path) : join(root, path), 'utf8')
}

/** solc's input, with every file that it imported, and its output. */
export interface BuildInfo {
  input: { language: string; sources: Record<string, { content: string }>; settings: object }
  output: SolcOutput
}

function compile(input: string): BuildInfo {
  const solc: Solc = require('solc')
  const whole: BuildInfo['input'] = JSON.parse(input)
  function readImport(path: string): { contents: string } {
    const content = readSource(path)
    whole.sources[path] = { content }
    return { contents: content }
  }
  const output: SolcOutput = JSON.parse(solc.compile(input, { import: readImport }))
  const errors = output.errors?.filter(({ severity }) => severity === 'error') ?? []
  if (errors.length > 0) throw new Error(errors.map((error) => error.formattedMessage).join('\n'))
  return { input: whole, output }
}

export function artifactsIn({ output }: BuildInfo): Record<string, Artifact> {
  const contracts = Object.values(output.contracts).flatMap((file) => Object.entries(file))
  return Object.fromEntries(
    contracts.map(([contractName, { evm, ...rest }]) => [
      contractName,
      {
        contractName,
        ...rest,
        bytecode: `0x${evm.bytecode.object}`,
        deployedBytecode: `0x${evm.deployedBytecode.object}`,
        linkReferences: evm.bytecode.linkReferences,
      },
    ]),
  )
}

function inputFor(paths: readonly string[], selection: object, settings: object, read = readSource): string {
  return JSON.stringify({
    language: 'Solidity',
    sources: Object.fromEntries(paths.map((path) => [path, { content: read(path) }])),
    settings: {
      evmVersion: 'cancun',
      optimizer: { enabled: true, runs: 200 },
      outputSelection: Object.fromEntries(paths.map((path) => [path, selection])),
      ...settings,
    },
  })
}

function cached<Result>(input: string, compute: () => Result): Result {
  const tools = ['solc', '@openzeppelin/contracts'].map((name) => require(`${name}/package.json`).version)
  const cacheFile = join(cacheFolder, `${createHash('sha256').update(`${tools}${input}`).digest('hex')}.json`)
  if (existsSync(cacheFile)) return JSON.parse(readFileSync(cacheFile, 'utf8'))

  const result = compute()
  mkdirSync(cacheFolder, { recursive: true })
  // Parallel test workers must never read half a file.
  writeFileSync(`${cacheFile}.${process.pid}`, JSON.stringify(result))
  renameSync(`${cacheFile}.${process.pid}`, cacheFile)
  return result
}

/**
 * Compiles files (paths from the project's root) and gives the contracts declared in them, by name.
 * Results are cached by the listed files' text, so list every project file that they import.
 */
export function compileSolidity(paths: readonly string[], evmVersion = 'cancun'): Record<string, Artifact> {
  const input = inputFor(paths, { '*': outputs }, { evmVersion })
  return cached(input, () => artifactsIn(compile(input)))
}

/** The same, as build-info with source maps. `settings` replace solc's, key by key. */
export function compileBuildInfo(paths: readonly string[], settings: object = {}, read = readSource): BuildInfo {
  const maps = ['metadata', 'evm.bytecode.sourceMap', 'evm.deployedBytecode.sourceMap']
  const input = inputFor(paths, { '*': [...outputs, ...maps] }, settings, read)
  return cached(input, () => compile(input))
}
