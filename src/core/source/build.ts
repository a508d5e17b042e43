import { grouped } from '../lib/words'
import { type CodeMatch, matchCreation, matchRuntime } from './matchCode'

export interface SourceFile {
  path: string
  content: string
  /** Its number in the source maps of one compilation. */
  id?: number
}

export interface MappedCode {
  /** Lower-case hex, with zeros for immutables and placeholders for libraries. */
  code: string
  sourceMap?: string
}

export interface CompiledContract {
  name: string
  /** The file that declares it. */
  path: string
  /** Every file that it was compiled from, where the compiler says. */
  paths?: readonly string[]
  /** Of its functions and errors: `transfer(address,uint256)`. */
  signatures: readonly string[]
  runtime?: MappedCode
  creation?: MappedCode
}

/** How the code was generated, which decides how far its map can be trusted. */
export type Pipeline = 'plain' | 'optimised' | 'viaIR'

/** One run of the compiler. */
export interface Build {
  pipeline: Pipeline
  files: readonly SourceFile[]
  contracts: readonly CompiledContract[]
}

/** The source of one piece of code on the chain. */
export interface ContractSource extends Pick<CompiledContract, 'name' | 'path' | 'signatures'> {
  origin: 'sourcify' | 'etherscan' | 'project' | 'buildInfo' | 'demo'
  pipeline: Pipeline
  files: readonly SourceFile[]
  /** Present only where the code that it maps is the chain's. */
  sourceMap?: string
  /** How far to trust it, or why it has no map. */
  note?: string
}

/** Code to find the source of, in lower-case hex. Creation code has the constructor's arguments after it. */
export interface WantedCode {
  code: string
  isCreation: boolean
}

const MAX_SOURCE_CHARACTERS = 8_000_000

export const REBUILT_NOTE = 'It compiles to the deployed instructions, but its comments and names may differ.'

/** Throws if the files are too large to show. */
export function checkSize<Source extends Pick<ContractSource, 'files'>>(source: Source): Source {
  const size = source.files.reduce((sum, { content }) => sum + content.length, 0)
  if (size <= MAX_SOURCE_CHARACTERS) return source
  throw new RangeError(
    `The source has ${grouped(size)} characters, more than the limit of ${grouped(MAX_SOURCE_CHARACTERS)}.`,
  )
}

function matchContract(
  { runtime, creation }: Pick<CompiledContract, 'runtime' | 'creation'>,
  { code, isCreation }: WantedCode,
): CodeMatch | undefined {
  return isCreation ? matchCreation(code, creation?.code ?? '') : matchRuntime(code, runtime?.code ?? '')
}

/** The best of the items whose code is the wanted one: an exact match, and else a rebuilt one. */
export function bestMatch<Item extends { contract: Pick<CompiledContract, 'runtime' | 'creation'> }>(
  items: readonly Item[],
  wanted: WantedCode,
): (Item & { match: CodeMatch }) | undefined {
  const length = ({ contract }: Item): number => (wanted.isCreation ? (contract.creation?.code.length ?? 0) : 0)
  const matching = items
    .flatMap((item) => {
      const match = matchContract(item.contract, wanted)
      return match ? [{ ...item, match }] : []
    })
    // Without a metadata trailer, one contract's creation code can begin with another's.
    .sort((a, b) => length(b) - length(a))
  return matching.find(({ match }) => match === 'exact') ?? matching[0]
}

/** One contract's part of the build that has the wanted code. */
export function findInBuilds(
  builds: readonly Build[],
  wanted: WantedCode,
  origin: ContractSource['origin'],
): ContractSource | undefined {
  const all = builds.flatMap((build) => build.contracts.map((contract) => ({ build, contract })))
  const found = bestMatch(all, wanted)
  if (!found) return undefined
  const { name, path, paths, signatures, runtime, creation } = found.contract
  const { pipeline, files } = found.build
  const { sourceMap } = (wanted.isCreation ? creation : runtime) ?? {}
  const rebuilt = found.match === 'rebuilt' ? REBUILT_NOTE : undefined
  return checkSize({
    ...{ origin, name, path, signatures, pipeline, sourceMap },
    files: paths ? files.filter((file) => paths.includes(file.path)) : files,
    note: sourceMap ? rebuilt : 'The build has no source map, so calls cannot be followed in it.',
  })
}
