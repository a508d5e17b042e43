import type { CallGraph } from '../source/callGraph'
import { codeOf, type Definition, mentions, type Statement } from '../source/parsedFile'
import { type Place, uncertain } from './place'

/** A statement that may run, in the function that has it. */
type Ahead = Place & { statement: Statement }

/** The statements of a place's own function that may still run, its current one included. */
function remaining({ definition, statement, isUncertain }: Place): readonly Statement[] {
  const all = codeOf(definition)
  if (!statement || isUncertain) return all
  const loop = all.find(({ start, bodyEnd = 0 }) => start < statement.start && statement.start < bodyEnd)
  return all.filter(({ start }) => start >= (loop ?? statement).start)
}

/** The statements that remain in a function, with those of its modifiers and other preludes. */
function remainingAround(place: Place, graph: CallGraph): Ahead[] {
  const hasBegun = !place.isUncertain && (place.statement?.start ?? -1) >= place.definition.bodyStart
  const caller = { ...place, statement: undefined, isUncertain: false }
  const around = graph.preludes(place.definition).flatMap((definition) => {
    const all = definition.statements()
    const body = all.findIndex(({ code }) => code.trim() === '_')
    const left = !hasBegun ? all : body < 0 ? [] : all.slice(body)
    return left.map((statement) => ({ definition, statement, caller }))
  })
  return [...remaining(place).map((statement) => ({ ...place, statement, isUncertain: false })), ...around]
}

/** What may run from a place on without another jump out of a function, short of what that calls. */
export function statementsAhead(place: Place, graph: CallGraph): Ahead[] {
  const { caller, jumpDepth, definition } = place
  if (!caller || jumpDepth !== undefined) return remainingAround(place, graph)
  // A prelude is among its caller's, which may run any of them again.
  const isPrelude = graph.preludes(caller.definition).includes(definition)
  const later = statementsAhead(caller, graph).filter((each) => !isPrelude || each.definition !== definition)
  return [...remainingAround(place, graph), ...later]
}

const MAX_ROUTE = 32

/** The place that calls `target`, going down from the statements in `from`. `undefined` if none of them leads to it. */
export function routeTo(target: Definition, from: readonly Ahead[], graph: CallGraph, depth = 0): Place | undefined {
  const leadsThere = ({ definition, statement }: Ahead): boolean => graph.reach(definition, statement).has(target)
  const leading = from.filter(leadsThere)
  const [first] = leading
  if (!first) return undefined
  // If several statements lead there, the last is the outermost, and its function is running in any case.
  if (leading.some(({ statement }) => statement !== first.statement)) return uncertain(ownerOf(leading.at(-1) ?? first))
  const callees = graph.callees(first.definition, first.statement)
  if (callees.includes(target) || depth > MAX_ROUTE) return first
  const inner = callees.map((definition): Place => ({ definition, caller: first }))
  const isModified = ({ definition }: Place): boolean => graph.preludes(definition).includes(target)
  const callsOn = (place: Place): boolean => remainingAround(place, graph).some(leadsThere)
  const [callee, ...others] = inner.filter((place) => isModified(place) || callsOn(place))
  if (!callee || others.length > 0) return first
  if (!isModified(callee)) return routeTo(target, remainingAround(callee, graph), graph, depth + 1)
  return callsOn(callee) ? uncertain(callee) : callee
}

const ownerOf = (place: Place): Place => (place.definition.kind === 'modifier' && place.caller) || place

const usesPointer = ({ file }: Definition, statement: Statement): boolean =>
  file.pointers.some((name) => mentions(statement, name))

/** The only statement that passes a test among all that may run from a place on, at any depth, if all are known. */
export function onlyAhead(place: Place, graph: CallGraph, test: (statement: Statement) => boolean): Place | undefined {
  const near = statementsAhead(place, graph)
  const called = new Set(near.flatMap(({ definition, statement }) => [...graph.reach(definition, statement)]))
  for (const operator of graph.operators()) called.add(operator)
  const far = [...called].flatMap((definition) => codeOf(definition).map((statement) => ({ definition, statement })))
  const all: Ahead[] = [...near, ...far]
  if (!graph.knowsAllBases || all.some(({ definition, statement }) => usesPointer(definition, statement)))
    return undefined
  const [found, ...others] = all.filter(({ statement }) => test(statement))
  if (!found || others.some(({ statement }) => statement !== found.statement)) return undefined
  return called.has(found.definition) ? { ...found, caller: routeTo(found.definition, near, graph) } : found
}
