import { type Dirent, readdirSync, readFileSync, type Stats, statSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { MAX_FILE_BYTES } from '../../../src/core/abi/limits'
import { decodeText } from '../../../src/core/lib/decodeText'
import { parseJson } from '../../../src/core/lib/json'
import { megabytes } from '../../../src/core/lib/words'
import type { Skipped } from './listing'

const ABSENT = ['ENOENT', 'ENOTDIR']

/** Reads one project, by paths from its root. What cannot be read is noted, and the rest goes on. */
export class ProjectFiles {
  readonly #root: string
  readonly #unreadable = new Map<string, string>()

  constructor(root: string) {
    this.#root = root
  }

  get unreadable(): Skipped[] {
    return [...this.#unreadable].map(([name, reason]) => ({ name, reason }))
  }

  skip(path: string, reason: string): undefined {
    if (!this.#unreadable.has(path)) this.#unreadable.set(path, reason)
  }

  absolute(path: string): string {
    return resolve(this.#root, path)
  }

  stat(path: string): Stats | undefined {
    return this.#attempt(path, (file) => statSync(file))
  }

  /** In milliseconds. */
  modifiedAt(path: string): number {
    return this.stat(path)?.mtimeMs ?? 0
  }

  /** The paths in a folder; none if it is not one. */
  list(folder: string): string[] {
    return this.#entries(folder).map(({ name }) => join(folder, name))
  }

  /** The files at any depth. Links to folders are not followed, since they can loop. */
  walk(folder: string): string[] {
    return this.#entries(folder).flatMap((entry) =>
      entry.isDirectory() ? this.walk(join(folder, entry.name)) : join(folder, entry.name),
    )
  }

  text(path: string): string | undefined {
    const stats = this.stat(path)
    if (!stats) return undefined
    // Reading a pipe would never end.
    if (!stats.isFile()) return this.skip(path, 'It is not a file.')
    if (stats.size > MAX_FILE_BYTES) return this.skip(path, `It is larger than ${megabytes(MAX_FILE_BYTES)}.`)
    return this.#attempt(path, (file) => decodeText(readFileSync(file)))
  }

  json(path: string): unknown {
    const text = this.text(path)
    if (text === undefined) return undefined
    // The parser's own message quotes the file, which may hold source code.
    return parseJson(text) ?? this.skip(path, text.trim() ? 'It is not valid JSON.' : 'It is empty.')
  }

  #entries(folder: string): Dirent[] {
    const entries = this.#attempt(folder, (path) => readdirSync(path, { withFileTypes: true })) ?? []
    return entries.sort((a, b) => (a.name < b.name ? -1 : 1))
  }

  #attempt<Result>(path: string, read: (absolutePath: string) => Result): Result | undefined {
    try {
      return read(this.absolute(path))
    } catch (error) {
      const { code = 'an unknown error' } = error as NodeJS.ErrnoException
      return ABSENT.includes(code) ? undefined : this.skip(path, `It cannot be read (${code}).`)
    }
  }
}
