import type { Address } from 'viem'
import { fetchCode } from '../../chain/account'
import { delegateIn } from '../../chain/bytecode'
import {
  entryPointAt,
  hashUserOperation,
  marksDelegate,
  type PackedUserOperation,
  type UserOperation,
  unpack,
} from '../../chain/smart-accounts/userOperation'
import type { Digest } from './digests'
import type { EnvelopeContext, InnerCall } from './envelope'

/** The hash of each operation in a bundle. One that covers an EIP-7702 delegate says which, and is left out without one. */
export async function bundleDigests(
  { to, authorizations = [] }: InnerCall,
  bundle: readonly (UserOperation | PackedUserOperation)[],
  { network, chainId }: EnvelopeContext,
): Promise<Digest[]> {
  const entryPoint = entryPointAt(to)
  if (!entryPoint) return []
  async function delegateOf(sender: Address): Promise<Address | undefined> {
    const authorized = authorizations.findLast(({ authority }) => authority === sender)?.delegate
    if (authorized || chainId !== network.chainId) return authorized
    // The calls are worth showing without this hash, and a node that is down has its own warning.
    return fetchCode(network.rpc, sender).then(delegateIn, () => undefined)
  }
  const digests = bundle.map(async (given, at) => {
    // An EntryPoint has no `handleOps` for another version's struct.
    if ('gasFees' in given === (entryPoint.version === 6)) return []
    const operation = 'gasFees' in given ? unpack(given) : given
    const delegate = marksDelegate(operation, entryPoint) ? await delegateOf(operation.sender) : undefined
    const value = hashUserOperation(operation, entryPoint, chainId, delegate)
    const label = `Hash of user operation ${at + 1}${delegate ? `, with the delegate ${delegate}` : ''}`
    return value ? { label, value } : []
  })
  return (await Promise.all(digests)).flat()
}
