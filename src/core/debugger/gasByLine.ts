import type { SourceFile } from '../source/build'
import type { Walk } from './walkFrame'

/** The gas that one frame spent on each line of a file. A line pays for its external calls, but not its internal ones. */
export function gasByLine({ stops, path }: Walk, file: SourceFile): Map<number, number> {
  const { gasLeft } = path
  const gas = new Map<number, number>()
  for (const [index, { step, place }] of stops.entries()) {
    const { definition, statement, isUncertain } = place
    if (definition.file.source !== file) continue
    const line = statement && !isUncertain ? statement.line : definition.line
    const end = stops[index + 1]?.step ?? gasLeft.length
    const spent = (gasLeft[Math.max(step - 1, 0)] ?? 0) - (gasLeft[Math.max(end - 1, 0)] ?? 0)
    gas.set(line, (gas.get(line) ?? 0) + spent)
  }
  return gas
}
