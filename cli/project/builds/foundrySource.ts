import { join } from 'node:path'
import { keccak256, stringToBytes } from 'viem'
import { parseJson, textAt, valueAt } from '../../../src/core/lib/json'
import {
  bestMatch,
  type ContractSource,
  checkSize,
  REBUILT_NOTE,
  type SourceFile,
  type WantedCode,
} from '../../../src/core/source/build'
import { entriesAt, mappedCode, pipelineOf, signaturesIn } from '../../../src/core/source/readBuild'
import { cachedFiles } from '../records/cachedFiles'
import type { ProjectFiles } from '../records/projectFiles'
import { foundryFolders } from '../tools/foundry/folders'

const codesIn = cachedFiles(([artifact]) => ({
  runtime: mappedCode(valueAt(artifact, 'deployedBytecode')),
  creation: mappedCode(valueAt(artifact, 'bytecode')),
}))

/** Ids belong to one compilation. An artifact does not name its own, but Foundry's cache does. */
function sourceIds(
  files: ProjectFiles,
  out: string,
  artifactPath: string,
  path: string,
  name: string,
): Map<string, number> {
  const builds = foundryFolders(files, 'cache_path')
    .map((folder) => files.json(join(folder, 'solidity-files-cache.json')))
    .flatMap((cache) => entriesAt(cache, 'files', path, 'artifacts', name))
    .flatMap(([, profiles]) => entriesAt(profiles))
    .filter(([, entry]) => join(out, textAt(entry, 'path') ?? '') === artifactPath)
    .flatMap(([, entry]) => textAt(entry, 'build_id')?.match(/^\w+$/) ?? [])
  const paths = builds.flatMap((id) =>
    entriesAt(files.json(join(out, 'build-info', `${id}.json`)), 'source_id_to_path'),
  )
  return new Map(paths.map(([id, each]) => [String(each), Number(id)]))
}

/** A file's text if it is still what was compiled. Foundry turns CRLF into LF before it compiles. */
function compiledText(files: ProjectFiles, path: string, hash: string | undefined): string | undefined {
  const text = files.text(path)
  return [text, text?.replaceAll('\r\n', '\n')].find((each) => each && keccak256(stringToBytes(each)) === hash)
}

/** By default Foundry's build-info holds no text, so the source comes from the project's own files. */
export function foundrySource(files: ProjectFiles, wanted: WantedCode): ContractSource | undefined {
  const artifacts = foundryFolders(files, 'out').flatMap((out) =>
    files
      .walk(out)
      .filter((file) => /\.sol[\\/][^\\/]+\.json$/.test(file))
      .map((file) => ({ out, file, contract: codesIn(files, file) })),
  )
  const found = bestMatch(artifacts, wanted)
  if (!found) return undefined
  const artifact = files.json(found.file)
  const metadata = parseJson(textAt(artifact, 'rawMetadata') ?? '') ?? valueAt(artifact, 'metadata')
  const [[path, name] = []] = entriesAt(metadata, 'settings', 'compilationTarget')
  if (!path || typeof name !== 'string') return undefined

  const ids = sourceIds(files, found.out, found.file, path, name)
  const unchanged: SourceFile[] = []
  for (const [each, source] of entriesAt(metadata, 'sources')) {
    const content = compiledText(files, each, textAt(source, 'keccak256'))
    if (!content) throw new Error(`${each} has changed since ${name} was built, so its lines would be wrong.`)
    unchanged.push({ path: each, content, id: ids.get(each) })
  }
  const isNumbered = ids.get(path) === valueAt(artifact, 'id') && unchanged.every(({ id }) => id !== undefined)
  const { sourceMap } = (wanted.isCreation ? found.contract.creation : found.contract.runtime) ?? {}
  const rebuilt = found.match === 'rebuilt' ? REBUILT_NOTE : undefined
  return checkSize({
    ...{ name, path, files: unchanged },
    origin: 'project',
    signatures: signaturesIn(valueAt(artifact, 'abi')),
    pipeline: pipelineOf(valueAt(metadata, 'settings')),
    sourceMap: isNumbered ? sourceMap : undefined,
    note: isNumbered ? rebuilt : 'Foundry’s cache does not say which build this is from. Run forge build --force.',
  })
}
