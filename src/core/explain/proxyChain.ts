import { SELECTORS } from '../abi/known/selectors'
import { forwardsTo } from '../evm/frames'
import type { Frame } from '../evm/trace'

const asksBeacon = ({ kind, input, error }: Frame): boolean =>
  kind === 'staticcall' && input === SELECTORS.implementation && !error

/** The delegatecall that does all of a proxy's work. A proxy that does anything else, or ends otherwise, has none. */
function implementationCall(frame: Frame): Frame | undefined {
  const last = frame.calls.at(-1)
  if (!last || !forwardsTo(frame, last) || last.runs !== 'code') return undefined
  const doesNothingElse = frame.logs.length + frame.writes.length === 0 && frame.calls.slice(0, -1).every(asksBeacon)
  return doesNothingElse && last.error === frame.error && last.output === frame.output ? last : undefined
}

/** A call, and the delegatecalls that only hand it on. They read as one. */
export function proxyChain(frame: Frame): [Frame, ...Frame[]] {
  const next = implementationCall(frame)
  return next ? [frame, ...proxyChain(next)] : [frame]
}
