import { basename } from 'node:path'
import { bytecodeIn } from '../../../../src/core/abi/import/artifact'
import { isObject, valueAt } from '../../../../src/core/lib/json'
import { type CodeMatch, matchCreation } from '../../../../src/core/source/matchCode'
import { cachedFiles } from '../../records/cachedFiles'
import { type ArtifactFile, abiOf } from '../../records/deployment'
import type { ProjectFiles } from '../../records/projectFiles'
import { foundryFolders } from './folders'

/** `Counter.sol/Counter.json`, at any depth. This leaves out build-info and the extra outputs. */
const ARTIFACT_PATH = /\.(sol|vy|yul)[\\/][^\\/]+(?<!\.metadata|\.abi)\.json$/

/** Kept between page loads: a large project has hundreds of megabytes of artifacts, and few of them change. */
const creationCodeIn = cachedFiles(([artifact]) => bytecodeIn(valueAt(artifact, 'bytecode'))?.toLowerCase() ?? '')

/** forge adds the compiler's version, or a profile, after a dot: `Counter.0.8.19`. */
export function contractNameIn(fileName: string): string {
  return fileName.split('.', 1)[0] ?? fileName
}

const nameOf = (path: string): string => contractNameIn(basename(path))

/** Finds the artifacts of a Foundry project by the code that was deployed. */
export class ArtifactMatcher {
  readonly #files: ProjectFiles
  readonly #paths: readonly string[]
  readonly #codes = new Map<string, string>()
  readonly #contents = new Map<string, unknown>()

  constructor(files: ProjectFiles) {
    this.#files = files
    const paths = foundryFolders(files, 'out').flatMap((folder) => files.walk(folder))
    this.#paths = [...new Set(paths)].filter((path) => ARTIFACT_PATH.test(path))
  }

  /** The artifact, or the reason why there is none. The name only orders the search and settles ties. */
  find(initCode: string | undefined, name: string | undefined): ArtifactFile | string {
    if (this.#paths.length === 0) return 'There are no artifacts. Run forge build.'
    const namesakes = this.#paths.filter((path) => nameOf(path) === name)
    if (initCode === undefined) {
      return this.#onlyAbi(namesakes, 'have its name') ?? 'Its record holds no code, and no artifact has its name.'
    }
    const searches: [readonly string[], CodeMatch][] = [
      [namesakes, 'exact'],
      [this.#paths, 'exact'],
      [namesakes, 'rebuilt'],
      [this.#paths, 'rebuilt'],
    ]
    for (const [paths, match] of searches) {
      const found = this.#onlyAbi(this.#matching(paths, initCode, match), 'have its code')
      if (found) return found
    }
    return namesakes.length > 0
      ? 'No artifact has its code. The source or the compiler settings have changed since it was deployed.'
      : 'No artifact has its code.'
  }

  /** Without a metadata trailer one contract's code can begin with another's, so only the longest count. */
  #matching(paths: readonly string[], initCode: string, match: CodeMatch): string[] {
    const matching = paths.filter((path) => matchCreation(initCode, this.#creationCode(path)) === match)
    const longest = Math.max(...matching.map((path) => this.#creationCode(path).length))
    return matching.filter((path) => this.#creationCode(path).length === longest)
  }

  /** Several artifacts are as good as one when they agree on the ABI. */
  #onlyAbi(paths: readonly string[], inCommon: string): ArtifactFile | string | undefined {
    const artifacts = paths.flatMap((path) => {
      if (!this.#contents.has(path)) this.#contents.set(path, this.#files.json(path))
      const content = this.#contents.get(path)
      return isObject(content) ? [{ path, content }] : []
    })
    const abis = new Set(artifacts.map(({ content }) => JSON.stringify(abiOf(content))))
    return abis.size > 1 ? `Artifacts with different ABIs ${inCommon}: ${paths.join(', ')}.` : artifacts[0]
  }

  #creationCode(path: string): string {
    const code = this.#codes.get(path) ?? creationCodeIn(this.#files, path)
    this.#codes.set(path, code)
    return code
  }
}
