import { readdirSync } from 'node:fs'
import { join, parse } from 'node:path'
import { expect, test } from 'vitest'
import { folderOf } from '../tests/support/folders'

const GENERATED = ['.git', 'node_modules', 'dist', 'dist-cli', 'test-results']

/** Pairs that an import without an extension cannot tell apart on a disk that ignores case, as macOS and Windows do. */
function caseClashes(root, folder = '') {
  const entries = readdirSync(join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !GENERATED.includes(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
  const stem = (entry) => (entry.isDirectory() ? entry.name : parse(entry.name).name)
  const differByCase = (a, b) => a !== b && a.toLowerCase() === b.toLowerCase()
  return entries.flatMap((entry, index) => [
    ...entries
      .slice(index + 1)
      .filter((other) => differByCase(stem(entry), stem(other)) || differByCase(entry.name, other.name))
      .map((other) => `${folder}${entry.name} and ${other.name}`),
    ...(entry.isDirectory() ? caseClashes(root, `${folder}${entry.name}/`) : []),
  ])
}

test('no two paths in the repository differ only by case once the extension is dropped', () => {
  expect(caseClashes('.')).toEqual([])
})

test('such a pair is found, whether of two files or of a file and a folder', () => {
  const paths = ['a/Picker.tsx', 'a/picker.ts', 'a/picker.test.ts', 'b/picker.ts', 'b/picker.css', 'Q.tsx', 'q/x.ts']
  const root = folderOf(Object.fromEntries(paths.map((path) => [path, ''])))
  expect(caseClashes(root)).toEqual(['Q.tsx and q', 'a/Picker.tsx and picker.ts'])
})
