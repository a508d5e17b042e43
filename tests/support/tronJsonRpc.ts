import { numberToHex } from 'viem'
import { ENERGY_PRICE } from './tronApi'

const TAG_POSITIONS = { eth_call: 1, eth_getBalance: 1, eth_getCode: 1, eth_getStorageAt: 2 }
const SERVED = /^eth_(chainId|blockNumber|estimateGas|getLogs|getBlockBy\w+|getTransaction(ByHash|Receipt))$/

const refusal = (code, message) => ({ error: { code, message, data: '{}' } })

/** java-tron's JSON-RPC: Ethereum's, less what it lacks, with TRON's transaction ids. */
export async function answerJsonRpc(api, method, params) {
  if (method === 'eth_gasPrice') return { result: numberToHex(ENERGY_PRICE) }
  if (method in TAG_POSITIONS) {
    if (params[TAG_POSITIONS[method]] !== 'latest') {
      return refusal(-32602, 'QUANTITY not supported, just support TAG as latest')
    }
  } else if (!SERVED.test(method)) {
    return refusal(-32601, `the method ${method} does not exist/is not available`)
  }
  if (method === 'eth_call' && (params.length > 2 || !params[0].to)) return refusal(-32602, 'method parameters invalid')
  if (method === 'eth_call' && !(await api.chain.client.getCode({ address: params[0].to }))) {
    return refusal(-32600, 'Smart contract is not exist.')
  }
  if (method === 'eth_getLogs' && Number(params[0].toBlock) - Number(params[0].fromBlock) > 5000) {
    return refusal(-32602, 'exceed max block range: 5000')
  }

  const mined = [...api.mined]
  const request = JSON.stringify({ jsonrpc: '2.0', id: 1, method, params })
  const response = await fetch(api.chain.url, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: mined.reduce((text, [id, { hash }]) => text.replaceAll(id, hash.slice(2)), request),
  })
  const text = await response.text()
  const { result, error } = JSON.parse(mined.reduce((all, [id, { hash }]) => all.replaceAll(hash.slice(2), id), text))
  if (error?.code === 3) return { error: { code: -32000, message: 'REVERT opcode executed', data: error.data } }
  if (error) return { error }
  if (result && method === 'eth_getTransactionReceipt') result.effectiveGasPrice = numberToHex(ENERGY_PRICE)
  if (result && method === 'eth_getTransactionByHash') {
    Object.assign(result, {
      nonce: '0x0000000000000000',
      gas: numberToHex(api.mined.get(result.hash.slice(2))?.energy ?? 0),
    })
  }
  // TRON's logs have no time.
  if (method === 'eth_getLogs') for (const log of result) delete log.blockTimestamp
  return { result }
}
