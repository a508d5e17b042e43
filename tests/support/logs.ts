import { encodeFunctionData, toHex } from 'viem'
import { alice } from './chain'

/** Mines one block for each count, holding that many of a Ticker's transfers. */
export async function tickBlocks(chain, { address, abi }, counts) {
  for (const count of counts) {
    const data = encodeFunctionData({ abi, functionName: 'tick', args: [BigInt(count)] })
    const transaction = { from: alice, to: address, data, gas: toHex(100_000 + 3000 * count) }
    await chain.client.request({ method: 'eth_sendTransactionSync', params: [transaction] })
  }
}

/** What the node itself says, newest first, asked past any proxy. */
export async function nodeLogs(chain, address, { from = 0, topics = [] } = {}) {
  const logs = await chain.client.request({
    method: 'eth_getLogs',
    params: [{ address, topics, fromBlock: toHex(from) }],
  })
  return logs.reverse().map(({ blockNumber, blockHash, transactionHash, logIndex, topics, data }) => ({
    blockNumber: Number(blockNumber),
    blockHash,
    transactionHash,
    logIndex: Number(logIndex),
    topics,
    data,
  }))
}

/** The block ranges that a proxy has been asked for. */
export const askedRanges = (proxy) =>
  proxy.requests
    .filter(({ method }) => method === 'eth_getLogs')
    .map(({ params: [{ fromBlock, toBlock }] }) => ({ from: Number(fromBlock), to: Number(toBlock) }))

/** Leaves the app, and empties its cache of logs. */
export async function forgetLogs({ page, siteUrl }) {
  const blank = `${siteUrl}blank`
  await page.route(blank, (route) => route.fulfill({ contentType: 'text/html', body: '' }))
  await page.goto(blank)
  await page.unroute(blank)
  await page.evaluate(
    () =>
      new Promise((resolve) =>
        Object.assign(indexedDB.deleteDatabase('callboard-logs'), { onsuccess: () => resolve() }),
      ),
  )
}
