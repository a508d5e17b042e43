import type { Frame } from '../../evm/trace'
import { errorMessage } from '../../lib/errorMessage'
import { delayed, hasDelayedSelector } from '../envelopes/delayed'
import type { EnvelopeContext, InnerCall } from '../envelopes/envelope'
import type { CallNode, Gap, Run } from './facts'

const MAX_REVEALED = 25

const isCallOf = ({ call }: CallNode, { target, input }: Frame): boolean =>
  call?.to?.toLowerCase() === target.toLowerCase() && call.data.toLowerCase() === input

/** What a governor does to its timelock on the way is part of the call that is followed already. */
function unlistedIn(frame: Frame, followed: readonly CallNode[], isRoot = true): Frame[] {
  if (frame.error || followed.some((node) => isCallOf(node, frame))) return []
  const inner = frame.calls.flatMap((each) => unlistedIn(each, followed, false))
  return !isRoot && frame.kind === 'call' && hasDelayedSelector(frame.input) ? [frame, ...inner] : inner
}

const isInside = (inner: Frame, outer: Frame): boolean =>
  outer.calls.some((each) => each === inner || isInside(inner, each))

/** Proposals, votes and schedules that only a run reveals, since a contract of no known kind makes them. */
export async function openRevealed(
  runs: readonly Run[],
  listed: readonly CallNode[],
  context: EnvelopeContext,
): Promise<{ nodes: CallNode[]; gaps: Gap[] }> {
  const followed = listed.filter(({ envelope }) => envelope?.later)
  const found = runs.flatMap(({ previewed, plan, index }) =>
    unlistedIn(previewed.trace.root, followed).map((frame) => ({ frame, place: { plan, index } })),
  )
  const cause = 'It makes more calls to governors and timelocks than Callboard follows.'
  const gaps: Gap[] = found.length > MAX_REVEALED ? [{ subject: 'envelope', cause }] : []
  const opening = found.slice(0, MAX_REVEALED).map(async ({ frame, place }) => {
    const call: InnerCall = {
      kind: 'call',
      from: frame.caller,
      to: frame.target,
      data: frame.input,
      value: frame.value,
    }
    try {
      const envelope = await delayed.open(call, context)
      return envelope?.later ? [{ frame, node: { ...place, call, envelope, inner: [] } }] : []
    } catch (error) {
      context.signal?.throwIfAborted()
      gaps.push({ ...place, subject: 'envelope', cause: errorMessage(error) })
      return []
    }
  })
  const opened = (await Promise.all(opening)).flat()
  const outermost = opened.filter(({ frame }) => !opened.some((other) => isInside(frame, other.frame)))
  // The listed calls that carry no others are given too, since what comes later starts from their effects.
  return { nodes: [...outermost.map(({ node }) => node), ...listed.filter(({ envelope }) => !envelope)], gaps }
}
