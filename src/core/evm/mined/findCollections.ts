import { type Address, concat } from 'viem'
import { SELECTORS } from '../../abi/known/selectors'
import { toWord } from '../../abi/word'
import { addressIn, askAll, callTo, wordIn } from '../../chain/inspect/stateReads'
import type { Rpc } from '../../chain/rpc/rpc'
import { loggedTransfers } from '../effects/transfers'
import { lastingLogs } from '../frames'
import type { Frame } from '../trace'

const MAX_ASKED = 10
/** An amount of an ERC-20 is seldom this small, and the id of an early collection seldom larger. */
const MAX_ID = 2n ** 24n

/** Where no balance could be read: the tokens whose logged "amount" has an owner today, and that have no decimals. */
export async function findCollections(rpc: Rpc, root: Frame, signal?: AbortSignal): Promise<Address[]> {
  const ids = new Map<Address, bigint>()
  for (const { asset, amount } of lastingLogs(root).flatMap(loggedTransfers)) {
    if (asset.kind === 'erc20' && amount < MAX_ID) ids.set(asset.token, amount)
  }
  async function ifCollection([token, id]: [Address, bigint]): Promise<Address[]> {
    const ownerOf = callTo(token, concat([SELECTORS.ownerOf, toWord(id)]))
    const { owner, decimals } = await askAll(
      rpc,
      { owner: ownerOf, decimals: callTo(token, SELECTORS.decimals) },
      signal,
    )
    return wordIn(owner) !== undefined && addressIn(owner) && !wordIn(decimals) ? [token] : []
  }
  const found = await Promise.all([...ids].slice(0, MAX_ASKED).map((entry) => ifCollection(entry).catch(() => [])))
  return found.flat()
}
