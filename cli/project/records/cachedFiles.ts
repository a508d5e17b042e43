import type { ProjectFiles } from './projectFiles'

/** Remembers what `read` makes of some files until one of them changes. Build output runs to many megabytes. */
export function cachedFiles<Value>(
  read: (documents: unknown[]) => Value,
): (files: ProjectFiles, ...paths: string[]) => Value {
  const cache = new Map<string, { version: string; value: Value }>()
  return (files, ...paths) => {
    const key = paths.map((path) => files.absolute(path)).join()
    const version = paths.map((path) => `${files.stat(path)?.ctimeMs} ${files.stat(path)?.size}`).join()
    const cached = cache.get(key)
    if (cached?.version === version) return cached.value
    const documents = paths.map((path) => files.json(path))
    const value = read(documents)
    // A damaged file is read again, so that it is reported again.
    if (documents[0] !== undefined) cache.set(key, { version, value })
    return value
  }
}
