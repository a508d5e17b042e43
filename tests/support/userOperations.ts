import fc from 'fast-check'
import { bytesToHex, concat, getAddress } from 'viem'

const bytes = (minLength, maxLength) => fc.uint8Array({ minLength, maxLength }).map((each) => bytesToHex(each))
const address = bytes(20, 20).map((each) => getAddress(each))
const below = (bits) => fc.bigInt(0n, 2n ** bits - 1n)
const gas = below(120n)
const data = bytes(0, 70)
const orNone = (...groups) => fc.oneof(fc.constant({}), ...groups.map((group) => fc.record(group)))

/** Any user operation of an EntryPoint's version, as viem holds it. 7 stands for 0.7. */
export function generatedOperation(version) {
  const common = fc.record({
    ...{ sender: address, nonce: below(256n), callData: data, signature: data },
    ...{ callGasLimit: gas, verificationGasLimit: gas, preVerificationGas: gas },
    ...{ maxFeePerGas: gas, maxPriorityFeePerGas: gas },
  })
  const joined = fc.tuple(bytes(20, 20), data).map((parts) => concat(parts))
  const authorization = address.map((delegate) => ({ address: delegate, chainId: 1, nonce: 0 }))
  const delegated = version >= 8 ? [{ factory: fc.constant('0x7702'), factoryData: data, authorization }] : []
  const paymaster = {
    ...{ paymaster: address, paymasterData: data, paymasterVerificationGasLimit: gas, paymasterPostOpGasLimit: gas },
    ...(version >= 9 && { paymasterSignature: bytes(1, 65) }),
  }
  const optional =
    version === 6
      ? [orNone({ initCode: joined }), orNone({ paymasterAndData: joined })]
      : [orNone({ factory: address, factoryData: data }, ...delegated), orNone(paymaster)]
  return fc.tuple(common, ...optional).map((parts) => Object.assign({}, ...parts))
}
