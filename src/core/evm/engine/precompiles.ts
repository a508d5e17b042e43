import { Common, Hardfork, Mainnet } from '@ethereumjs/common'
import { type CustomPrecompile, EVMError, getActivePrecompiles } from '@ethereumjs/evm'
import { bytesToHex, createAddressFromBigInt, hexToBytes } from '@ethereumjs/util'
import { isAtLeast, type Rules } from '../../chain/families/family'
import { pointEvaluationKey, type ReadState } from '../state/stateKey'

const POINT_EVALUATION_GAS = 50_000n

function pointEvaluation(read: ReadState): CustomPrecompile {
  return {
    address: createAddressFromBigInt(0x0an),
    async function({ data, gasLimit }) {
      const affordable = gasLimit >= POINT_EVALUATION_GAS
      const [output = '0x'] =
        affordable && data.length === 192 ? await read([pointEvaluationKey(bytesToHex(data))]) : []
      if (output !== '0x') return { executionGasUsed: POINT_EVALUATION_GAS, returnValue: hexToBytes(output) }
      const exceptionError = new EVMError(EVMError.errorMessages[affordable ? 'INVALID_INPUTS' : 'OUT_OF_GAS'])
      return { executionGasUsed: gasLimit, returnValue: new Uint8Array(), exceptionError }
    },
  }
}

/** Osaka's P-256 check, at the price of a chain that had it earlier. */
function earlyP256(gas: bigint): CustomPrecompile {
  const address = createAddressFromBigInt(0x100n)
  return {
    address,
    async function(input) {
      const osaka = new Common({ chain: Mainnet, hardfork: Hardfork.Osaka })
      const verify = getActivePrecompiles(osaka).get(address.toString().slice(2))
      if (verify && input.gasLimit >= gas) {
        return { ...(await verify({ ...input, gasLimit: 2n ** 32n })), executionGasUsed: gas }
      }
      const exceptionError = new EVMError(EVMError.errorMessages.OUT_OF_GAS)
      return { executionGasUsed: input.gasLimit, returnValue: new Uint8Array(), exceptionError }
    },
  }
}

/** The precompiles that take the place of the library's, or that it lacks under these rules. */
export function customPrecompiles(rules: Rules, read: ReadState): CustomPrecompile[] {
  return [
    ...(isAtLeast(rules, 'cancun') ? [pointEvaluation(read)] : []),
    ...(rules.p256Gas ? [earlyP256(rules.p256Gas)] : []),
  ]
}
