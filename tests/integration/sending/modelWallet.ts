import { encodeFunctionData, keccak256, numberToHex } from 'viem'
import { keys } from '../../support/chain'
import { userRejection, walletError } from '../../support/wallet'

export const BEHAVIOURS = [
  'send',
  'reject',
  'refuse',
  'loseAnswer',
  'failEarly',
  'prompt',
  'wrap',
  'starve',
  'misname',
  'inventHash',
]

/** A wallet that really signs, and treats each request as the next of `behaviours` says. Batches are as MetaMask's. */
export function modelWallet(chain, accountAbi, behaviours) {
  const { account } = keys[0]
  const signed = []
  const prompts = []
  const batches = new Map()
  let asked = 0

  const broadcast = ({ raw }) => chain.client.sendRawTransaction({ serializedTransaction: raw })

  async function send({ to, data, gas = 300_000n, nonce, fee = 10n ** 10n }) {
    nonce ??= await chain.client.getTransactionCount({ address: account.address, blockTag: 'pending' })
    const tx = { to, data, gas, nonce, fee }
    const raw = await account.signTransaction({ ...tx, chainId: 31337, maxFeePerGas: fee, maxPriorityFeePerGas: fee })
    signed.push({ ...tx, raw })
    return broadcast({ raw })
  }

  function wrapped(calls) {
    const args = [calls.map(({ to, data }) => ({ to, data, value: 0n }))]
    return { to: account.address, data: encodeFunctionData({ abi: accountAbi, functionName: 'execute', args }) }
  }

  /** `name` turns a transaction's hash into the wallet's answer. */
  async function treat(calls, name) {
    const behaviour = behaviours[asked++ % behaviours.length]
    const tx = calls.length > 1 || behaviour === 'wrap' ? wrapped(calls) : calls[0]
    switch (behaviour) {
      case 'reject':
        throw userRejection()
      case 'refuse':
        throw walletError(-32603, 'Internal JSON-RPC error.', { code: -32000, message: 'transaction underpriced' })
      case 'failEarly':
        throw new Error('socket hang up')
      case 'loseAnswer':
        await send(tx)
        throw new Error('Request expired. Please try again.')
      case 'prompt':
        return () => new Promise((resolve) => prompts.push(async () => resolve(name(await send(tx)))))
      case 'starve':
        return name(await send({ ...tx, gas: 35_000n }))
      case 'misname': {
        const earlier = signed.at(-1)
        const hash = await send(tx)
        return name(earlier ? keccak256(earlier.raw) : hash)
      }
      case 'inventHash':
        await send(tx)
        return name(keccak256(numberToHex(asked)))
      default:
        return name(await send(tx))
    }
  }

  async function batchStatus(id) {
    if (!batches.has(id)) throw walletError(5730, 'No matching bundle found')
    const params = [batches.get(id)]
    const receipt = await chain.client.request({ method: 'eth_getTransactionReceipt', params })
    if (receipt) return { status: receipt.status === '0x1' ? 200 : 500, receipts: [receipt] }
    // A replaced transaction counts as dropped, whatever became of its replacement.
    return { status: (await chain.client.request({ method: 'eth_getTransactionByHash', params })) ? 100 : 500 }
  }

  function nameBatch(hash) {
    const id = `batch-${batches.size}`
    batches.set(id, hash)
    return { id }
  }

  async function replaceLast(changes) {
    const last = signed.at(-1)
    const mined = await chain.client.getTransactionCount({ address: account.address })
    if (last?.nonce >= mined) await send({ ...last, fee: last.fee * 2n, ...changes })
  }

  return {
    request({ method, params }) {
      if (method === 'eth_accounts') return [account.address]
      if (method === 'eth_sendTransaction') return treat(params, (hash) => hash)
      if (method === 'wallet_sendCalls') return treat(params[0].calls, nameBatch)
      if (method === 'wallet_getCallsStatus') return batchStatus(params[0])
      return chain.client.request({ method, params })
    },
    approve: () => prompts.shift()?.(),
    hasPrompt: () => prompts.length > 0,
    speedUp: () => replaceLast({}),
    cancel: () => replaceLast({ to: account.address, data: '0x' }),
    sendElsewhere: () => send({ to: keys[1].account.address, data: '0x' }),
    /** As nodes do with the transactions of an orphaned block. */
    async rebroadcast() {
      for (const tx of signed) await broadcast(tx).catch(() => undefined)
    },
  }
}
