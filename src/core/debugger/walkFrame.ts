import { isCreation, selectorOf } from '../evm/frames'
import type { Frame, Path } from '../evm/trace'
import { runsAtCreation } from '../source/callGraph'
import { findFunction, inheritanceOf } from '../source/findFunction'
import type { Definition, Statement } from '../source/parsedFile'
import { isPushOrDup, isSwap, JUMP, JUMPDEST, POP, REVERT } from './opcodes'
import { findCaller, type Place, uncertain } from './place'
import { type Program, programOf, type Site } from './program'
import { routeTo, statementsAhead } from './reachableStatements'
import type { TraceSources } from './traceSources'

/** From `step` until the next stop, the frame is at `place`. */
export interface Stop {
  step: number
  place: Place
}

/** A frame's path, read in its source. */
export interface Walk {
  frame: Frame
  path: Path
  program: Program
  stops: readonly Stop[]
}

/** The function that the frame's input selects. The map is no guide: the optimiser merges equal functions. */
function entryOf(frame: Frame, { source, signatureOf }: Program): Definition | undefined {
  const { definitions } = inheritanceOf(source)
  const ofKind = (kind: Definition['kind']): Definition | undefined => definitions.find((each) => each.kind === kind)
  if (isCreation(frame.kind)) return ofKind('constructor')
  const signature = signatureOf(selectorOf(frame))
  if (signature) return findFunction(source, signature)
  return (frame.input === '0x' ? ofKind('receive') : undefined) ?? ofKind('fallback')
}

/** These opcodes only tidy the stack, and the map often gives them to a statement that is over. */
const isTidying = (opcode: number): boolean =>
  opcode === POP || opcode === JUMP || opcode === JUMPDEST || isSwap(opcode)

/**
 * Follows a path through the source. Jump marks alone miss modifiers and inlined functions, and ranges alone lead
 * into code that the optimiser shares. So a function is entered only where the text of its caller can lead to it.
 */
class Walker {
  readonly stops: Stop[] = []
  private place: Place | undefined
  private step = 0
  /** Jumps into functions that have not been answered by a jump out. */
  private openJumps = 0
  /** The site of the jump that has just been made into a function. */
  private call: Site | undefined
  /** The statement that the optimiser merged the end of the current one with. */
  private mergedWith: Statement | undefined
  /** Shared code runs for many steps, and need be ruled out only once. */
  private ruledOut: { definition: Definition; from: Place } | undefined
  private readonly isOptimised: boolean

  constructor(
    private readonly program: Program,
    private readonly isCreation: boolean,
    entry: Definition | undefined,
  ) {
    this.isOptimised = program.source.pipeline !== 'plain'
    if (entry) this.moveTo({ definition: entry })
  }

  follow({ pcs, code }: Path): void {
    const { sites, jumps } = this.program
    // Via IR, one constant serves several statements, and the map may give it to one that is yet to run.
    const sharesConstants = this.program.source.pipeline === 'viaIR'
    let jumped: Program['jumps'][number]
    for (this.step = 0; this.step < pcs.length; this.step++) {
      const pc = pcs[this.step] ?? 0
      const opcode = code[pc] ?? 0
      const site = sites[pc]
      const hasFallenIn = !jumped && opcode === JUMPDEST && site !== undefined && this.isCalledBelow(site)
      if (hasFallenIn) this.openJumps++
      const hasJumpedIn = jumped === 'i' || hasFallenIn
      const jump = opcode === JUMP ? jumps[pc] : undefined
      if (site && opcode === JUMPDEST && !hasJumpedIn) this.land(site, jumped === 'o')
      const isSharedEnd = this.isOptimised && opcode === REVERT && !site?.statement
      const isTelling = !isTidying(opcode) && !isSharedEnd && !(sharesConstants && isPushOrDup(opcode))
      if (site && (hasJumpedIn || jump === 'i' || isTelling)) this.visit(site, hasJumpedIn)
      jumped = jump
      this.call = jump === 'i' ? site : undefined
      if (jump === 'i') this.openJumps++
      if (jump === 'o') this.jumpOut()
    }
  }

  private moveTo(place: Place): void {
    this.place = place
    this.stops.push({ step: this.step, place })
  }

  private jumpOut(): void {
    const left = findCaller(this.place, ({ jumpDepth }) => jumpDepth !== undefined)
    if (left?.caller && left.jumpDepth === this.openJumps) this.moveTo(left.caller)
    this.mergedWith = undefined
    this.openJumps--
  }

  /** A jump stays in its statement, or goes to a branch around or after it. Any other leads into merged code. */
  private land({ definition, statement, end }: Site, hasReturned: boolean): void {
    const current = this.place?.statement
    if (this.program.source.pipeline !== 'optimised' || !current || !statement || statement === current) return
    const isOwn = definition === this.place?.definition
    const isBehind = isOwn && Math.max(end, statement.bodyEnd ?? 0) <= current.start
    const mayLeave = !hasReturned && /^(return|break|continue|_)\b/.test(current.code)
    const isAstray = statement.kind === 'simple' && current.kind === 'simple' && !mayLeave
    if (isAstray || (isBehind && statement.kind !== 'assembly')) this.mergedWith = statement
  }

  private visit(site: Site, hasJumpedIn: boolean): void {
    const { definition, statement } = site
    if (statement && this.mergedWith) {
      if (statement === this.mergedWith || statement === this.place?.statement) return
      // The two statements share their code from here on, so the map cannot tell which of them is running.
      if (this.place) this.moveTo(uncertain(this.place))
      if (this.place && definition.statements().includes(this.mergedWith))
        this.ruledOut = { definition, from: this.place }
      this.mergedWith = undefined
    }
    const { place } = this
    const isCalled = hasJumpedIn && !statement && this.isCalling(definition)
    const open = isCalled ? undefined : findCaller(place, (each) => each.definition === definition)
    if (!open) this.enter(site, hasJumpedIn)
    else if (statement && (open !== place || statement !== open.statement)) this.moveTo({ ...open, statement })
  }

  /** The optimiser drops the jump to a function that begins right after its call. The jump out of it stays. */
  private isCalledBelow({ definition, start }: Site): boolean {
    const isStart = start === definition.start && definition !== this.place?.definition
    return isStart && this.program.source.pipeline === 'optimised' && this.isCalling(definition)
  }

  private isCalling(callee: Definition): boolean {
    const { definition, statement } = this.place ?? {}
    return Boolean(definition && statement && this.program.graph.callees(definition, statement).includes(callee))
  }

  private enter({ definition, statement }: Site, hasJumpedIn: boolean): void {
    const { kind } = definition
    const entered = {
      definition,
      statement,
      jumpDepth: hasJumpedIn && kind === 'function' ? this.openJumps : undefined,
    }
    if (kind === 'variable' || kind === 'constructor') {
      if (!this.isCreation || !runsAtCreation(definition)) return
      // Initialisers and the bases' constructors run before the body of the most derived one.
      const first = this.stops[0]?.place
      this.moveTo({ ...entered, caller: first?.definition.kind === 'constructor' ? first : undefined })
    } else if (!this.place) {
      if (kind !== 'modifier') this.moveTo({ definition, statement })
    } else if (hasJumpedIn || this.ruledOut?.definition !== definition || this.ruledOut.from !== this.place) {
      const caller = this.callerOf(definition, this.place, !statement)
      this.ruledOut = caller ? undefined : { definition, from: this.place }
      if (!caller) return
      this.mergedWith = undefined
      this.moveTo({ ...entered, caller })
    }
  }

  /** `undefined` where nothing on the stack leads to the definition, so that its code is only being shared. */
  private callerOf(definition: Definition, place: Place, isAtStart: boolean): Place | undefined {
    const { graph } = this.program
    const modified = findCaller(place, (each) => graph.preludes(each.definition).includes(definition))
    const isSparse = this.program.source.pipeline === 'viaIR'
    if (modified) {
      // Only via IR can a whole statement pass without a mapped instruction. One that did may run the same modifier.
      const mayBeInner = isSparse && modified.statement && routeTo(definition, statementsAhead(place, graph), graph)
      return { ...modified, statement: undefined, ...(mayBeInner && { isUncertain: true }) }
    }
    const { statement, start = 0 } = this.call ?? {}
    if (this.call && !this.isOptimised) return place
    if (statement && statement === place.statement) {
      if (this.isCalling(definition)) return place
      // A pointer or an operator names no function. Another function's name means that the two were merged.
      const [, called = ''] = /^(?:[\w$]+\.)*([\w$]+)\s*\(/.exec(statement.code.slice(start - statement.start)) ?? []
      const isIndirect = this.program.source.pipeline === 'optimised' && graph.functionsNamed(called).length === 0
      if (isIndirect && isAtStart) return place
    }
    const ahead = statementsAhead(place, graph)
    const current = isSparse
      ? []
      : ahead.filter((each) => findCaller(place, (open) => open.statement === each.statement))
    return routeTo(definition, current, graph) ?? routeTo(definition, ahead, graph)
  }
}

const walks = new WeakMap<Path, Walk>()

/** Follows a frame through its source, unless the frame lacks its path or a source map. */
export function walkFrame(frame: Frame, { pathOf, sourceOf }: TraceSources): Walk | undefined {
  const [path, source] = [pathOf(frame), sourceOf(frame)]
  if (!path || !source?.sourceMap) return undefined
  const program = programOf(source, path.code)
  const cached = walks.get(path)
  if (cached?.program === program && cached.frame === frame) return cached
  const walker = new Walker(program, isCreation(frame.kind), entryOf(frame, program))
  walker.follow(path)
  const walk = { frame, path, program, stops: walker.stops }
  walks.set(path, walk)
  return walk
}
