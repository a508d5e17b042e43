import { structuredPatch } from 'diff'
import type { ContractSource, SourceFile } from '../../source/build'
import { fileName } from '../../source/parsedFile'
import { afterGroup, blanked } from '../../source/solidity/lexis'

export interface FileDiff {
  /** Absent for an added file, as `after` is for a removed one. */
  before?: string
  after?: string
  /** Lines begin with `+`, `-` or a space. There is no hunk where the files differ too much to be aligned. */
  hunks?: { oldStart: number; newStart: number; lines: string[] }[]
  added: number
  removed: number
}

/** Aligning takes time in the square of the lines that differ. */
const MAX_EDITS = 4000

function diffFile(before: SourceFile | undefined, after: SourceFile | undefined): FileDiff {
  const [old = '', next = ''] = [before, after].map((file) => file?.content.replaceAll('\r\n', '\n'))
  const patch = structuredPatch('', '', old, next, '', '', { context: 3, maxEditLength: MAX_EDITS })
  const hunks = patch?.hunks.map(({ oldStart, newStart, lines }) => ({
    ...{ oldStart, newStart },
    lines: lines.filter((line) => !line.startsWith('\\')),
  }))
  const count = (mark: string): number =>
    hunks?.flatMap(({ lines }) => lines).filter((line) => line[0] === mark).length ?? 0
  return { before: before?.path, after: after?.path, hunks, added: count('+'), removed: count('-') }
}

/** A contract's own declaration, as a file that begins where the contract does. */
function declarationOf({ name, path, files }: ContractSource): SourceFile {
  const content = files.find((file) => file.path === path)?.content ?? ''
  const code = blanked(content)
  const start = [...code.matchAll(/\bcontract\s+([\w$]+)/g)].find(([, found]) => found === name)?.index ?? 0
  return { path: `${path}:${name}`, content: content.slice(start, afterGroup(code, code.indexOf('{', start))) }
}

/** The files that differ, the contract's own first. A new version often has a new file name, or its library a new folder. */
export function diffSources(old: ContractSource, next: ContractSource): FileDiff[] {
  const unpaired = new Set(old.files)
  const pairs = new Map<SourceFile, SourceFile>()
  const matchers: ((a: SourceFile, b: SourceFile) => boolean)[] = [
    (a, b) => a.path === old.path && b.path === next.path,
    (a, b) => a.path === b.path,
    (a, b) => fileName(a) === fileName(b),
  ]
  for (const matches of matchers) {
    for (const file of next.files.filter((each) => !pairs.has(each))) {
      const partner = [...unpaired].find((each) => matches(each, file))
      if (!partner) continue
      pairs.set(file, partner)
      unpaired.delete(partner)
    }
  }
  const ownFirst = next.files.toSorted((a, b) => Number(b.path === next.path) - Number(a.path === next.path))
  // Two versions that share a file would otherwise seem to be the same.
  const shareFile = old.path === next.path && old.name !== next.name
  return [
    ...(shareFile ? [diffFile(declarationOf(old), declarationOf(next))] : []),
    ...ownFirst.map((file) => diffFile(pairs.get(file), file)),
    ...[...unpaired].map((file) => diffFile(file, undefined)),
  ].filter(({ hunks }) => hunks?.length !== 0)
}
