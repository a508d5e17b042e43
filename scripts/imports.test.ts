import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { folderCycles, importsOf } from './imports'
import { layerViolation } from './layers'

const cyclesIn = (files) =>
  folderCycles(Object.entries(files).flatMap(([path, source]) => importsOf(path, source))).map((cycle) =>
    cycle.map(({ from, to }) => `${from} imports ${to}`),
  )

const sources = Object.fromEntries(
  ['src', 'cli']
    .flatMap((root) => readdirSync(root, { recursive: true }).map((path) => `${root}/${path}`.replaceAll('\\', '/')))
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path))
    .map((path) => [path, readFileSync(path, 'utf8')]),
)

test('no folders of the source import each other', () => {
  expect(Object.keys(sources).length).toBeGreaterThan(100)
  expect(cyclesIn(sources)).toEqual([])
})

test('every import keeps to the layers', () => {
  const imports = Object.entries(sources).flatMap(([path, source]) => importsOf(path, source))
  const broken = imports
    .filter(layerViolation)
    .map((each) => `${each.from} imports ${each.to}: ${layerViolation(each)}`)
  expect(broken).toEqual([])
})

test('core imports by relative path, since Node has no alias', () => {
  const aliased = Object.keys(sources).filter((path) => /^(src\/core|cli)\//.test(path) && /'@\//.test(sources[path]))
  expect(aliased).toEqual([])
})

test.each([
  ['src/core/abi/x.ts', '../chain/x', 'src/core/chain is a later layer'],
  ['src/core/explain/x.ts', '../../store/x', 'src/store is a later layer'],
  ['src/core/lib/x.ts', 'viem/utils', 'src/core/lib knows nothing of chains'],
  ['src/wallet/x.ts', '@tanstack/react-query', 'src/wallet knows no React'],
  ['src/ui/X.tsx', '@/store/x', 'only src/core/lib is allowed'],
  ['src/features/a/m/X.tsx', '../../b/X', 'the folders of src/features do not import each other'],
  ['cli/x.ts', '../src/store/x', 'only src/core is allowed'],
  ['src/other/x.ts', 'viem', 'the file is in no layer'],
])('%s may not import %s', (from, path, reason) => {
  expect(importsOf(from, `from '${path}'`).map(layerViolation)).toEqual([reason])
})

test.each([
  ['siblings, through different files', { 'src/a/x.ts': "from '@/b/x'", 'src/b/y.ts': "import('../a/y')" }],
  ['three folders', { 'src/a/x.ts': "from '@/b/x'", 'src/b/x.ts': "from '@/c/x'", 'src/c/x.ts': "from '@/a/y'" }],
  ['the subfolders of siblings', { 'src/a/m/x.ts': "from '@/b/n/x'", 'src/b/o/x.ts': "from '@/a/p/x'" }],
  ['a folder and its subfolder', { 'src/a/x.ts': "from './m/x'", 'src/a/m/y.ts': "from '../y'" }],
])('a cycle is found between %s', (_, files) => {
  expect(cyclesIn(files).map(({ length }) => length)).toEqual([Object.keys(files).length])
})
