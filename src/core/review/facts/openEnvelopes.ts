import { RequestError } from '../../abi/typedData/jsonValues'
import { librariesByAddress } from '../../chain/safe/libraries'
import type { SigningRequest, WalletTransaction } from '../../formats/requests/request'
import { errorMessage } from '../../lib/errorMessage'
import type { Envelope, EnvelopeContext, InnerCall, Wrapper } from '../envelopes/envelope'
import { envelopeModules } from '../envelopes/envelopes'
import type { CallNode, Gap, Place } from './facts'

const MAX_DEPTH = 12
const MAX_ENVELOPES = 200

export const flatten = (node: CallNode): CallNode[] => [node, ...node.inner.flatMap(flatten)]

/** Opens a request, and whatever is inside it, down to calls that carry no others. `outermost` is the request, opened. */
export async function openEnvelopes(
  request: SigningRequest,
  transaction: WalletTransaction | undefined,
  context: EnvelopeContext,
  outermost?: Envelope,
): Promise<{ root: CallNode; gaps: Gap[] }> {
  const gaps: Gap[] = []
  let opened = 0

  async function openOne(
    wrapper: Wrapper,
    place: Place,
    modules = envelopeModules,
  ): Promise<Pick<CallNode, 'module' | 'envelope'>> {
    if (outermost && wrapper === request) return { envelope: outermost }
    try {
      for (const module of modules) {
        const envelope = await module.open(wrapper, context)
        if (envelope) return { module, envelope }
      }
    } catch (error) {
      context.signal?.throwIfAborted()
      // A request that cannot be opened leaves nothing to review. A call or a message can still be shown.
      if (wrapper.kind !== 'call' && (wrapper.kind !== 'typedData' || error instanceof RequestError)) throw error
      gaps.push({ ...place, subject: 'envelope', cause: errorMessage(error) })
    }
    return {}
  }

  async function withLibrary(call: InnerCall): Promise<InnerCall> {
    const { to, isDelegateCall } = call
    if (!to || !isDelegateCall) return call
    return { ...call, library: await context.findLibrary(to).catch(() => librariesByAddress(to)) }
  }

  async function open(given: Wrapper, place: Place, depth: number): Promise<CallNode> {
    const wrapper = given.kind === 'call' ? await withLibrary(given) : given
    const call = wrapper.kind === 'call' ? wrapper : undefined
    const { module, envelope } = await openOne(wrapper, place)
    if (!envelope) return { ...place, call, inner: [] }
    if (depth >= MAX_DEPTH || ++opened > MAX_ENVELOPES) {
      const cause = `Callboard opens ${MAX_ENVELOPES} calls that carry others, to a depth of ${MAX_DEPTH}.`
      gaps.push({ ...place, subject: 'envelope', cause })
      return { ...place, call, inner: [] }
    }
    const own = { ...place, plan: envelope.plan ?? place.plan }
    if (module && wrapper.kind === 'typedData') {
      // A Safe's wrapper holds the same message, which may be an envelope of another kind.
      const wrapped = await openOne(wrapper, own, envelopeModules.slice(envelopeModules.indexOf(module) + 1))
      return { ...own, module, envelope, inner: wrapped.envelope ? [{ ...own, ...wrapped, inner: [] }] : [] }
    }
    const isList = wrapper.kind === 'batch' || (wrapper.kind === 'userOperation' && envelope.calls.length > 1)
    const isIndexed = isList && envelope.plan?.calls.length === envelope.calls.length
    const placeAt = (index: number): Place => (isIndexed ? { ...own, index } : own)
    const inner = await Promise.all(envelope.calls.map((each, index) => open(each, placeAt(index), depth + 1)))
    return { ...own, call, module, envelope, inner }
  }

  const root = await open(request, {}, 0)
  if (root.envelope || !transaction) return { root, gaps }
  const { from, to, data, value } = transaction
  return { root: await open({ kind: 'call', from, to, data, value }, {}, 0), gaps }
}
