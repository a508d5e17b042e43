import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { MAX_FILE_BYTES } from '../../src/core/abi/limits'
import { decodeText } from '../../src/core/lib/decodeText'
import { megabytes } from '../../src/core/lib/words'

/** Reads inside one project. A file that cannot be read is noted, and the rest go on. */
export class ProjectFiles {
  readonly problems: string[] = []
  readonly #root: string

  constructor(root: string) {
    this.#root = root
  }

  has(path: string): boolean {
    return existsSync(join(this.#root, path))
  }

  /** The paths in a folder; none if it is not one. */
  list(folder: string): string[] {
    const isFolder = statSync(join(this.#root, folder), { throwIfNoEntry: false })?.isDirectory()
    return isFolder
      ? readdirSync(join(this.#root, folder))
          .sort()
          .map((name) => join(folder, name))
      : []
  }

  text(path: string): string | undefined {
    return this.#read(path, (text) => text)
  }

  json(path: string): unknown {
    return this.#read(path, JSON.parse)
  }

  #read<Content>(path: string, parse: (text: string) => Content): Content | undefined {
    if (!this.has(path)) return undefined
    try {
      const file = join(this.#root, path)
      if (statSync(file).size > MAX_FILE_BYTES) throw new Error(`it is larger than ${megabytes(MAX_FILE_BYTES)}`)
      return parse(decodeText(readFileSync(file)))
    } catch (error) {
      this.problems.push(`Skipped ${path}: ${(error as Error).message}`)
      return undefined
    }
  }
}
