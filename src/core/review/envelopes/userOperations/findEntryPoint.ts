import { type Hex, toFunctionSelector } from 'viem'
import { RequestError } from '../../../abi/typedData/jsonValues'
import { addressIn, askAll, callTo } from '../../../chain/inspect/stateReads'
import type { Network } from '../../../chain/network'
import {
  type EntryPoint,
  entryPointAt,
  senderCreatorOf,
  splitAddress,
} from '../../../chain/smart-accounts/userOperation'
import { previewCalls } from '../../../evm/preview/previewCalls'
import type { UserOperationDraft } from '../../../formats/requests/request'
import { errorMessage } from '../../../lib/errorMessage'

/** `chainId` is the request's chain, which may not be the network's. */
type Place = { network: Network; chainId: number; signal?: AbortSignal }

/** The usual getter, then Kernel's, then that of Safe's module. */
const GETTERS = ['entryPoint()', 'entrypoint()', 'SUPPORTED_ENTRYPOINT()'].map((each) => toFunctionSelector(each))

const namedIn = (answers: readonly Hex[]): EntryPoint | undefined =>
  answers.map((answer) => entryPointAt(addressIn(answer))).find(Boolean)

/** An account that does not exist yet is deployed in the page and asked there. A factory may obey only one EntryPoint. */
async function askAccount(
  { operation: { sender, initCode }, entryPoints, authorizations }: UserOperationDraft,
  { network, chainId, signal }: Place,
): Promise<EntryPoint | undefined> {
  const asked = authorizations[0]?.delegate ?? sender
  const questions = Object.fromEntries(GETTERS.map((data) => [data, callTo(asked, data)]))
  const named = namedIn(Object.values(await askAll(network.rpc, questions, signal)))
  const factory = splitAddress(initCode)
  if (named || !factory) return named
  const calls = [
    ...entryPoints.map((each) => ({ from: senderCreatorOf(each), to: factory.address, data: factory.data })),
    ...GETTERS.map((data) => ({ to: sender, data })),
  ].map((call) => ({ ...call, chainId, value: 0n }))
  const preview = await previewCalls(network, calls, { balances: false, signal })
  return namedIn(
    preview.calls.slice(entryPoints.length).map(({ trace: { root } }) => (root.error ? '0x' : root.output)),
  )
}

/** The EntryPoint that an operation is for, and how that is known. Its hash depends on it, so it is never guessed. */
export async function findEntryPoint(
  draft: UserOperationDraft,
  context: Place,
): Promise<{ entryPoint: EntryPoint; source: 'text' | 'fields' | 'account' }> {
  const [first, second] = draft.entryPoints
  if (first && !second) return { entryPoint: first, source: draft.namesEntryPoint ? 'text' : 'fields' }
  let cause = 'Its account names none that takes these fields.'
  try {
    if (context.chainId !== context.network.chainId) cause = 'Its account is on another chain.'
    else {
      const entryPoint = await askAccount(draft, context)
      if (entryPoint && draft.entryPoints.includes(entryPoint)) return { entryPoint, source: 'account' }
    }
  } catch (error) {
    context.signal?.throwIfAborted()
    cause = `Its account could not be asked. ${errorMessage(error)}`
  }
  const choices = draft.entryPoints.map(({ address, version }) => `${address} for 0.${version}`).join(', ')
  throw new RequestError(
    `This user operation does not say which EntryPoint it is for, and its hash depends on that. ${cause} Paste its eth_sendUserOperation request, or add “entryPoint” to the JSON: ${choices}.`,
  )
}
