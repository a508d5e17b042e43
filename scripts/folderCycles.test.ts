import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { folderCycles, importsOf } from './folderCycles'

const cyclesIn = (files) =>
  folderCycles(Object.entries(files).flatMap(([path, source]) => importsOf(path, source))).map((cycle) =>
    cycle.map(({ from, to }) => `${from} imports ${to}`),
  )

test('no folders of the source import each other', () => {
  const paths = ['src', 'cli']
    .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${path}`.replaceAll('\\', '/')))
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path))
  expect(paths.length).toBeGreaterThan(100)
  expect(cyclesIn(Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'utf8')])))).toEqual([])
})

test.each([
  ['siblings, through different files', { 'src/a/x.ts': "from '@/b/x'", 'src/b/y.ts': "import('../a/y')" }],
  ['three folders', { 'src/a/x.ts': "from '@/b/x'", 'src/b/x.ts': "from '@/c/x'", 'src/c/x.ts': "from '@/a/y'" }],
  ['the subfolders of siblings', { 'src/a/m/x.ts': "from '@/b/n/x'", 'src/b/o/x.ts': "from '@/a/p/x'" }],
  ['a folder and its subfolder', { 'src/a/x.ts': "from './m/x'", 'src/a/m/y.ts': "from '../y'" }],
])('a cycle is found between %s', (_, files) => {
  expect(cyclesIn(files).map(({ length }) => length)).toEqual([Object.keys(files).length])
})
