import { failureOrigin } from '../evm/frames'
import type { Frame } from '../evm/trace'
import { clipped } from '../lib/words'
import type { SourceFile } from '../source/build'
import { fileName, linesOf } from '../source/parsedFile'
import { failedFrame } from './failedFrame'
import { locateCall, locateFailure } from './locateInSource'
import type { Place } from './place'
import { framesDownTo, type TraceSources } from './traceSources'
import { walkFrame } from './walkFrame'

/** One function of a call stack. A frame that cannot be followed in source has one entry, with no `file`. */
export interface StackEntry {
  frame: Frame
  /** `Vault.withdraw` */
  name?: string
  isModifier?: boolean
  file?: SourceFile
  /** An uncertain line is left out. */
  line?: number
  /** Where the function begins. */
  functionLine?: number
}

/** The line of a function's header that names a modifier. */
function invocationLine({ definition }: Place, callee: Place | undefined): number {
  const { file, line, bodyLine } = definition
  const header = linesOf(file.source).slice(line - 1, bodyLine)
  const name = callee?.definition.kind === 'modifier' ? callee.definition.name : ''
  return line + Math.max(0, name ? header.findIndex((text) => text.split(/[^\w$]+/).includes(name)) : 0)
}

/** A place and its callers within one frame, innermost first. */
export function entriesAt(frame: Frame, innermost: Place | undefined): StackEntry[] {
  const entries: StackEntry[] = []
  for (let place = innermost, callee: Place | undefined; place; callee = place, place = place.caller) {
    const { contract, name, kind, file, line } = place.definition
    entries.push({
      frame,
      name: contract ? `${contract}.${name}` : name,
      isModifier: kind === 'modifier',
      file: file.source,
      line: place.isUncertain ? undefined : (place.statement?.line ?? invocationLine(place, callee)),
      functionLine: line,
    })
  }
  return innermost ? entries : [{ frame }]
}

/** The calls, internal and external, that led to a frame, innermost first. */
export function callersOf(root: Frame, frame: Frame, sources: TraceSources): StackEntry[] {
  const frames = framesDownTo(root, frame)
  return frames
    .slice(0, -1)
    .map((caller, index) => {
      const walk = walkFrame(caller, sources)
      return entriesAt(caller, walk && locateCall(walk, caller.calls.indexOf(frames[index + 1] ?? frame)))
    })
    .reverse()
    .flat()
}

/** Where the failure of `root` began and what led there, innermost first. */
export function stackTrace(root: Frame, sources: TraceSources): StackEntry[] {
  const origin = failedFrame(root, sources)
  const walk = walkFrame(origin, sources)
  return [...entriesAt(origin, walk && locateFailure(walk)), ...callersOf(root, origin, sources)]
}

/** How far to trust a stack trace, or why it has no lines. */
export function stackNotes(entries: readonly StackEntry[], { sourceOf }: TraceSources): string[] {
  const [innermost] = entries
  const isAfterCaught = innermost && failureOrigin(innermost.frame) !== innermost.frame
  const caveats = entries.flatMap(({ frame }) => {
    const source = sourceOf(frame)
    return source?.note ? `${source.name}: ${source.note}` : []
  })
  // The outcome says that the reason shown may not be the cause. This adds only what the source tells.
  const caught = 'The source shows that it caught the failure of its last call, and then failed by itself.'
  return [...(isAfterCaught ? [caught] : []), ...new Set(caveats)]
}

/** `Vault.sol:31`, or the file alone where the line is uncertain. */
export function placeText({ file, line }: StackEntry): string | undefined {
  return file && (line ? `${fileName(file)}:${line}` : `${fileName(file)}, line uncertain`)
}

const MAX_LINE_LENGTH = 240

export function lineText({ file, line }: StackEntry): string | undefined {
  const text = file && line ? linesOf(file)[line - 1]?.trim().replaceAll('\t', ' ') : undefined
  return text && clipped(text, MAX_LINE_LENGTH)
}
