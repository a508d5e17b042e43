import { concat, encodeAbiParameters, type Hex, numberToHex, size, toRlp } from 'viem'
import { toWord } from '../../abi/word'
import { fetchCode } from '../account'
import type { Call } from '../call'
import { readCall } from '../readCall'
import type { RequestOptions, Rpc } from '../rpc/rpc'
import type { RpcReceipt } from '../transactions'
import type { Family } from './family'

const GAS_PRICE_ORACLE = '0x420000000000000000000000000000000000000F'
const GET_L1_FEE = '0x49948e0e'
const GET_OPERATOR_FEE = '0x275aedd2'
const DEPOSIT_TYPE = '0x7e'

/** The unsigned transaction, with a nonce, fees and gas of typical length: the oracle prices only its bytes. */
function serialized({ chainId, to, value, data }: Call): Hex {
  const quantity = (number: bigint | number): Hex => (number ? numberToHex(number) : '0x')
  const [nonce, tip, maxFee, gas] = [quantity(200), quantity(1e6), quantity(1e8), quantity(300_000)]
  return concat(['0x02', toRlp([quantity(chainId), nonce, tip, maxFee, gas, to ?? '0x', quantity(value), data, []])])
}

/** `undefined` where there is no oracle, or it lacks the function. */
async function askOracle(rpc: Rpc, chainId: number, data: Hex, options?: RequestOptions): Promise<bigint | undefined> {
  try {
    const outcome = await readCall(rpc, { chainId, to: GAS_PRICE_ORACLE, data, value: 0n }, 'latest', options)
    return outcome.status === 'returned' && size(outcome.data) === 32 ? BigInt(outcome.data) : undefined
  } catch (error) {
    // Some nodes refuse a call to an address without code.
    if ((await fetchCode(rpc, GAS_PRICE_ORACLE, 'latest', options)) === '0x') return undefined
    throw error
  }
}

/** Jovian changed the formula, and is the first to put `daFootprintGasScalar` in receipts. */
function operatorFee({ gasUsed, operatorFeeScalar, operatorFeeConstant, daFootprintGasScalar }: RpcReceipt): bigint {
  const scaled = BigInt(gasUsed) * BigInt(operatorFeeScalar ?? 0)
  return (daFootprintGasScalar ? scaled * 100n : scaled / 1_000_000n) + BigInt(operatorFeeConstant ?? 0)
}

export const opStack: Family = {
  replayTerms: ({ type, mint }) => (type === DEPOSIT_TYPE ? { mint: BigInt(mint ?? 0), gasPrice: 0n } : undefined),
  // A deposit was paid for on L1, whatever its receipt repeats of the block's prices.
  extraFees: (receipt) =>
    receipt.type === DEPOSIT_TYPE
      ? []
      : [
          { label: 'L1 data', amount: BigInt(receipt.l1Fee ?? 0) },
          { label: 'the operator', amount: operatorFee(receipt) },
        ],
  async estimateExtraFees(rpc, call, gas, options) {
    const bytes = encodeAbiParameters([{ type: 'bytes' }], [serialized(call)])
    const l1Fee = await askOracle(rpc, call.chainId, concat([GET_L1_FEE, bytes]), options)
    if (l1Fee === undefined) return []
    const calldata = concat([GET_OPERATOR_FEE, toWord(await gas)])
    return [
      { label: 'L1 data', amount: l1Fee },
      { label: 'the operator', amount: (await askOracle(rpc, call.chainId, calldata, options)) ?? 0n },
    ]
  },
}
