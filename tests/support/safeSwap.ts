import { concat, encodeFunctionData, encodePacked, size } from 'viem'
import { alice } from './chain'
import { deploySafe, safeArtifacts, safeExecutionArgs } from './safe'
import { deployUniswap, FAR_FUTURE } from './uniswap'

const dataFor = ({ abi }, functionName, args) => encodeFunctionData({ abi, functionName, args })

/** The calldata of `multiSend` for `[contract, function, arguments]` triples. */
export function multiSendData(calls) {
  const packed = calls.map(([contract, name, args]) => {
    const data = dataFor(contract, name, args)
    return encodePacked(
      ['uint8', 'address', 'uint256', 'uint256', 'bytes'],
      [0, contract.address, 0n, BigInt(size(data)), data],
    )
  })
  return dataFor(safeArtifacts.multiSend, 'multiSend', [concat(packed)])
}

/** A Safe that holds tokens of a Uniswap V2 pool. `swap` mines one MultiSend that approves and swaps, `times` over. */
export async function deploySafeSwap(chain) {
  const pool = await deployUniswap(chain, alice)
  const { router, tokenA, tokenB } = pool
  const { safe, singleton } = await deploySafe(chain, alice)
  const multiSend = await chain.deploy(safeArtifacts.multiSend)
  await tokenA.write('transfer', [safe.address, 10n ** 21n])

  async function swap({ times = 1, leastAtLast = 0n } = {}) {
    const calls = Array.from({ length: times }, (_, index) => {
      const amount = BigInt(index + 5) * 10n ** 18n
      const least = index === times - 1 ? leastAtLast : 0n
      return [
        [tokenA, 'approve', [router.address, amount]],
        [
          router,
          'swapExactTokensForTokens',
          [amount, least, [tokenA.address, tokenB.address], safe.address, FAR_FUTURE],
        ],
      ]
    })
    const args = safeExecutionArgs(alice, { to: multiSend.address, data: multiSendData(calls.flat()), operation: 1 })
    const hash = await chain.client.writeContract({
      ...safe,
      functionName: 'execTransaction',
      args,
      account: alice,
      gas: 9_000_000n,
    })
    await chain.client.waitForTransactionReceipt({ hash })
    return hash
  }
  return { ...pool, safe, singleton, multiSend, swap }
}
