import { type Address, type Hex, parseAbi } from 'viem'
import { accountCalls, tryDecode } from '../../chain/smart-accounts/accountCalls'
import { isEntryPoint } from '../../chain/smart-accounts/events'
import type { PackedUserOperation, UserOperation } from '../../chain/smart-accounts/userOperation'
import { addressSpan } from '../../explain/phrase'
import { counted } from '../../lib/words'
import type { EnvelopeModule } from './envelope'

const abi = parseAbi([
  'struct UserOp06 { address sender; uint256 nonce; bytes initCode; bytes callData; uint256 callGasLimit; uint256 verificationGasLimit; uint256 preVerificationGas; uint256 maxFeePerGas; uint256 maxPriorityFeePerGas; bytes paymasterAndData; bytes signature; }',
  'struct UserOp { address sender; uint256 nonce; bytes initCode; bytes callData; bytes32 accountGasLimits; uint256 preVerificationGas; bytes32 gasFees; bytes paymasterAndData; bytes signature; }',
  'function handleOps(UserOp06[], address)',
  'function handleOps(UserOp[], address)',
])

type Bundle = readonly (UserOperation | PackedUserOperation)[]

function operationsIn({ to, data }: { to?: Address; data: Hex }): Bundle | undefined {
  return to && !isEntryPoint(to) ? undefined : tryDecode(abi, data)?.args[0]
}

/** A bundle of ERC-4337 user operations. An EntryPoint is known by its address, which fixes its code. */
export const entryPoint: EnvelopeModule<undefined> = {
  decode: (call) =>
    operationsIn(call)?.map(({ sender, nonce, callData }) => ({
      account: sender,
      calls: accountCalls(callData),
      reportedBy: 'userOperation',
      nonce,
    })),

  async open(call, context) {
    if (call.kind !== 'call' || !call.to || call.isDelegateCall) return undefined
    const { from, to } = call
    const operations = operationsIn(call)
    return (
      operations && {
        calls: operations.map(({ sender, callData }) => ({
          kind: 'call',
          from: to,
          to: sender,
          data: callData,
          value: 0n,
        })),
        summarize: (action) => [
          from ? addressSpan(from, true) : 'The sender',
          ` submits ${counted(operations.length, 'user operation')}, which `,
          ...action,
          '.',
        ],
        digests: await (await import('./bundleDigests')).bundleDigests(call, operations, context),
        details: undefined,
      }
    )
  },
}
