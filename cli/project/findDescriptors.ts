import { readdirSync, readFileSync, statSync } from 'node:fs'
import { basename, join, relative, resolve, sep } from 'node:path'
import { decodeText } from '../../src/core/lib/decodeText'
import { parseJson, textAt } from '../../src/core/lib/json'
import {
  type DescriptorFile,
  includedPath,
  looksLikeDescriptor,
  MAX_DESCRIPTOR_BYTES,
} from '../../src/core/review/descriptors/descriptorFile'

const MAX_FILES = 5000
const MAX_DEPTH = 4
/** The registry's names for descriptors. */
const NAMED = /^(calldata|eip712)-.*\.json$/
/** A checkout of the registry keeps samples, signatures and schemas in these. */
const OTHER_FOLDERS = /^(\..*|node_modules|tests.*|sigs|specs)$/
const PROJECT_FOLDERS = ['descriptors', 'erc7730', 'clear-signing']

const statOf = (path: string) => statSync(path, { throwIfNoEntry: false })
const readText = (path: string): string | undefined =>
  (statOf(path)?.size ?? 0) > MAX_DESCRIPTOR_BYTES ? undefined : decodeText(readFileSync(path))

/** Links are not followed, so the walk stays inside the folder. */
function descriptorsIn(folder: string, depth: number): string[] {
  if (depth < 0 || !statOf(folder)?.isDirectory()) return []
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name)
    if (entry.isDirectory()) return OTHER_FOLDERS.test(entry.name) ? [] : descriptorsIn(path, depth - 1)
    if (!entry.isFile() || !entry.name.endsWith('.json')) return []
    return NAMED.test(entry.name) || looksLikeDescriptor(readText(path) ?? '') ? path : []
  })
}

/** The files with those that they include, by their paths from `root`. */
function withIncludes(root: string, paths: readonly string[], mayLeave: boolean): DescriptorFile[] {
  const wanted = new Set(paths.toSorted().map((path) => relative(root, path).replaceAll(sep, '/')))
  const files: DescriptorFile[] = []
  for (const path of wanted) {
    if (files.length >= MAX_FILES) break
    const text = readText(join(root, path))
    files.push({ path, text })
    const includes = textAt(parseJson(text ?? ''), 'includes')
    const next = includes && includedPath(path, includes)
    const isAllowed = next?.endsWith('.json') && (mayLeave || !next.includes('..'))
    if (next && isAllowed && statOf(join(root, next))?.isFile()) wanted.add(next)
  }
  return files
}

/** The ERC-7730 descriptors in a file or a folder, such as a checkout of the registry. */
export function readDescriptors(path: string): DescriptorFile[] {
  if (statOf(path)?.isDirectory()) return withIncludes(path, descriptorsIn(path, MAX_DEPTH), true)
  const folder = resolve(path, '..')
  return withIncludes(folder, [join(folder, basename(path))], true)
}

/** A project's own descriptors: those at its top, and those in the folders that are named for them. */
export function projectDescriptors(folder: string): DescriptorFile[] {
  try {
    const inFolders = PROJECT_FOLDERS.flatMap((name) => descriptorsIn(join(folder, name), MAX_DEPTH))
    return withIncludes(folder, [...descriptorsIn(folder, 0), ...inFolders], false)
  } catch {
    // Nobody asked for these, so a file that cannot be read must not stop a check.
    return []
  }
}
