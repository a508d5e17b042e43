import { type Address, decodeAbiParameters, type Hex, isAddressEqual, parseAbi, parseAbiParameters } from 'viem'
import { modeCalls, tryDecode } from '../../chain/smart-accounts/accountCalls'
import { DELEGATION_MANAGER } from '../../chain/smart-accounts/events'
import { type Claim, callsFrom, type EnvelopeModule } from './envelope'

const abi = parseAbi(['function redeemDelegations(bytes[], bytes32[], bytes[])'])
const delegationParams = parseAbiParameters(
  '(address delegate, address delegator, bytes32 authority, (address, bytes, bytes)[] caveats, uint256 salt, bytes signature)[]',
)

/** Delegations are listed from leaf to root, and the root's delegator makes the calls. */
function rootDelegator(permissions: Hex): Address | undefined {
  try {
    return decodeAbiParameters(delegationParams, permissions)[0].at(-1)?.delegator
  } catch {
    return undefined
  }
}

function decode({ to, data }: { to?: Address; data: Hex }): Claim[] | undefined {
  const args = to && !isAddressEqual(to, DELEGATION_MANAGER) ? undefined : tryDecode(abi, data)?.args
  return args?.[0].map((permissions, at) => ({
    account: rootDelegator(permissions),
    calls: modeCalls(args[1][at] ?? '0x', args[2][at] ?? '0x'),
  }))
}

/** Calls that MetaMask's DelegationManager has accounts make. The manager is known by its address. */
export const delegationManager: EnvelopeModule<undefined> = {
  decode,
  open(call) {
    const claims = call.kind === 'call' && call.to && !call.isDelegateCall ? decode(call) : undefined
    // Listing only the calls that can be read would hide the others.
    if (!claims?.length || !claims.every(({ account, calls }) => account && calls?.length)) return undefined
    return { calls: claims.flatMap(({ account, calls = [] }) => callsFrom(account, calls)), details: undefined }
  },
}
