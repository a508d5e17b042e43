import { concat, encodeFunctionData, encodePacked, numberToHex, size } from 'viem'
import { contracts } from './chain'
import { deploySafe, safeArtifacts, safeExecutionArgs } from './safe'
import { walletError } from './wallet'

const toCall = ({ to, data = '0x', value = '0x0' }) => ({ to, data, value: BigInt(value) })

function checkRequest(wallet, { version, from, chainId, atomicRequired, calls }) {
  const isValid = version === '2.0.0' && atomicRequired === true && calls.every(({ data }) => data !== '0x')
  if (!isValid || from !== wallet.address || Number(chainId) !== wallet.chainId) throw walletError(-32602, 'Bad params')
  if (calls.length > 10) throw walletError(5740, `Batch size cannot exceed 10. got: ${calls.length}`)
}

function offerAtomic(wallet) {
  wallet.handlers.wallet_getCapabilities = () => ({
    [numberToHex(wallet.chainId)]: { atomic: { status: 'supported' } },
  })
}

/**
 * Gives the test wallet EIP-5792 as MetaMask has it: one real transaction from the account, delegated by EIP-7702, under
 * an id of the wallet's own. A batch whose transaction was replaced is reported as failed, with no receipt.
 */
export async function addBatching(wallet, chain) {
  const delegate = await chain.deploy(contracts('tests/contracts/BatchAccount.sol').BatchAccount)
  const hashes = new Map()
  await chain.client.setCode({ address: wallet.address, bytecode: concat(['0xef0100', delegate.address]) })

  async function send([request]) {
    checkRequest(wallet, request)
    const data = encodeFunctionData({ abi: delegate.abi, functionName: 'execute', args: [request.calls.map(toCall)] })
    const id = numberToHex(hashes.size + 1, { size: 16 })
    hashes.set(id, await wallet.signAndSend({ to: wallet.address, data }))
    return { id }
  }

  offerAtomic(wallet)
  wallet.handlers.wallet_sendCalls = send
  wallet.handlers.wallet_getCallsStatus = async ([id]) => {
    if (!hashes.has(id)) throw walletError(5730, 'No matching bundle found')
    const receipt = await chain.client.request({ method: 'eth_getTransactionReceipt', params: [hashes.get(id)] })
    const isKnown = await chain.client.request({ method: 'eth_getTransactionByHash', params: [hashes.get(id)] })
    const status = receipt ? (receipt.status === '0x1' ? 200 : 500) : isKnown ? 100 : 500
    return { version: '2.0.0', id, status, atomic: true, receipts: receipt ? [receipt] : undefined }
  }

  return {
    /** Leaves the next batch's prompt open until the returned function approves it. */
    hold() {
      let approve = () => {}
      const approved = new Promise<void>((resolve) => {
        approve = resolve
      })
      wallet.handlers.wallet_sendCalls = (params) => {
        wallet.handlers.wallet_sendCalls = send
        return approved.then(() => send(params))
      }
      return approve
    },
  }
}

/**
 * Makes the test wallet front for a real Safe: a batch becomes a MultiSend proposal, named by its safeTxHash. The wallet
 * never learns of the execution, as when another owner makes it. Each proposal's `execTransaction` arguments are kept.
 */
export async function frontForSafe(wallet, chain) {
  const owner = wallet.account.address
  const { safe } = await deploySafe(chain, owner)
  const multiSend = await chain.deploy(safeArtifacts.multiSend)
  const proposals = []
  const packed = ({ to, value, data }) =>
    encodePacked(['uint8', 'address', 'uint256', 'uint256', 'bytes'], [0, to, value, BigInt(size(data)), data])

  wallet.address = safe.address
  offerAtomic(wallet)
  wallet.handlers.wallet_getCallsStatus = ([id]) => ({ version: '2.0.0', id, status: 100, atomic: true })
  wallet.handlers.wallet_sendCalls = async ([request]) => {
    checkRequest(wallet, request)
    const args = [concat(request.calls.map(toCall).map(packed))]
    const data = encodeFunctionData({ abi: multiSend.abi, functionName: 'multiSend', args })
    const execution = safeExecutionArgs(owner, { to: multiSend.address, data, operation: 1, safeTxGas: 500_000n })
    const id = await safe.read('getTransactionHash', [...execution.slice(0, -1), await safe.read('nonce')])
    proposals.push(execution)
    return { id }
  }
  return { safe, proposals }
}
