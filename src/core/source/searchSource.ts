import type { SourceFile } from './build'
import { linesOf, type SourceLine } from './parsedFile'

export const MAX_MATCHES = 1_000

/** The first lines that hold the text, in any case. */
export function searchSource(files: readonly SourceFile[], text: string): SourceLine[] {
  const wanted = text.toLowerCase()
  const matches: SourceLine[] = []
  for (const file of wanted ? files : []) {
    for (const [index, line] of linesOf(file).entries()) {
      if (line.toLowerCase().includes(wanted) && matches.push({ file, line: index + 1 }) === MAX_MATCHES) return matches
    }
  }
  return matches
}
