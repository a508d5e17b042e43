import type { Address } from 'viem'
import { SELECTORS } from '../abi/known/selectors'
import type { NameTargets } from '../contract/names/nameTargets'
import { loggedTransfers } from '../evm/effects/transfers'

/** Below this, an equal number is too likely to be chance. */
const MIN_AMOUNT = 1000n
const CALLDATA_LENGTHS = new Map<string, number>([
  [SELECTORS.transfer, 10 + 2 * 64],
  [SELECTORS.transferFrom, 10 + 3 * 64],
])

/** Gives the token of which the calls and logs move exactly an amount, unless several do. A router's `amountIn` has no other clue. */
export function tokensMoved({ logs, calls, tokens }: NameTargets): (amount: bigint) => Address | undefined {
  const moved = new Map<bigint, Address | undefined>()
  function add(token: Address, amount: bigint): void {
    if (amount >= MIN_AMOUNT) moved.set(amount, moved.has(amount) && moved.get(amount) !== token ? undefined : token)
  }
  for (const { asset, amount } of logs.flatMap(loggedTransfers)) if (asset.kind === 'erc20') add(asset.token, amount)
  // A node's tracer drops the logs of a call that failed.
  for (const { address, data } of calls) {
    const isTransfer = CALLDATA_LENGTHS.get(data.slice(0, 10)) === data.length
    if (isTransfer && address && tokens.includes(address)) add(address, BigInt(`0x${data.slice(-64)}`))
  }
  return (amount) => moved.get(amount)
}
