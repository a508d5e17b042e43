import { existsSync } from 'node:fs'
import { InputError } from '../../src/core/contract/readInput'
import { quoted } from '../../src/core/lib/words'
import type { ExplainedDescription } from '../../src/core/library/requestReview'
import { DESCRIPTOR_CAUTION, type DescriptorFile } from '../../src/core/review/descriptors/descriptorFile'
import { projectDescriptors, readDescriptors } from '../project/findDescriptors'
import type { Flags } from './flags'
import { projectFolder } from './openProject'
import { section } from './report'
import type { Line } from './terminal'

/** Those of `--descriptors`, or else the project's. */
export function givenDescriptors(flags: Flags): DescriptorFile[] {
  const { descriptors: path } = flags
  if (path === undefined) return projectDescriptors(projectFolder(flags))
  if (!existsSync(path)) throw new InputError(`--descriptors: ${quoted(path)} is neither a file nor a folder.`)
  const files = readDescriptors(path)
  if (files.length === 0) throw new InputError(`--descriptors: ${quoted(path)} holds no ERC-7730 descriptor.`)
  return files
}

/** Each line of the author's is marked, so that it cannot pass for the command's. */
function linesOf({ provenance, intent, sentence, fields, call }: ExplainedDescription): Line[] {
  const own = fields.flatMap(({ label, value, inner }): Line[] =>
    inner
      ? [[['dim', `${label}:`]], ...linesOf(inner).map((line) => ['  ', ...line])]
      : [[['dim', `${label}: `], value]],
  )
  const claimed: Line[] = [[['bold', intent]], ...(sentence && sentence !== intent ? [[sentence]] : []), ...own]
  const inFull: Line[] = call ? [[['dim', `Every argument: ${call}`]]] : []
  return [[provenance], ...claimed.map((line): Line => [['dim', '> '], ...line]), ...inFull]
}

export const descriptorLines = (descriptions: readonly ExplainedDescription[] = []): Line[] =>
  descriptions.length === 0
    ? []
    : section('Descriptor', [...descriptions.flatMap(linesOf), [['dim', DESCRIPTOR_CAUTION]]])
