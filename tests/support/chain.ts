import { createTestClient, getAddress, http, publicActions, toHex, walletActions } from 'viem'
import { mnemonicToAccount } from 'viem/accounts'
import { foundry } from 'viem/chains'
import { startAnvil } from '../../cli/anvil'
import { compileSolidity } from '../../scripts/compileSolidity'

export const MNEMONIC = 'test test test test test test test test test test test junk'

/** anvil's first funded accounts. `alice` deploys everything and is the test wallet's first account. */
export const keys = [0, 1, 2, 3].map((addressIndex) => {
  const account = mnemonicToAccount(MNEMONIC, { addressIndex })
  return { account, privateKey: toHex(account.getHdKey().privateKey) }
})
export const [alice, bob, carol, dave] = keys.map(({ account }) => account.address)

/** Artifacts by contract name: `contracts('tests/contracts/Tokens.sol').Usdt`. */
export const contracts = (...paths) => compileSolidity(paths)

/** A fresh anvil, as `connectChain` gives it. */
export async function startChain({ chainId = 31337, flags = [] } = {}) {
  const anvil = await startAnvil(0, ['--chain-id', String(chainId), '--accounts', '4', ...flags])
  return connectChain({ ...anvil, chainId, mode: 'anvil' })
}

/** A running node with a viem client (public, wallet and test actions) and shorthands for deploying and calling. */
export function connectChain({ url, stop, chainId, mode }) {
  const client = createTestClient({
    mode,
    chain: { ...foundry, id: chainId },
    transport: http(url, { retryCount: 0, timeout: 120_000 }),
    pollingInterval: 20,
    cacheTime: 0,
  })
    .extend(publicActions)
    .extend(walletActions)

  async function mined(hash) {
    const receipt = await client.waitForTransactionReceipt({ hash, checkReplacement: false })
    if (receipt.status !== 'success') throw new Error(`Set-up transaction ${hash} reverted`)
    return receipt
  }

  function at(address, abi) {
    return {
      address: getAddress(address),
      abi,
      read: (functionName, args = [], options = {}) =>
        client.readContract({ address, abi, functionName, args, ...options }),
      write: async (functionName, args = [], options = {}) =>
        mined(await client.writeContract({ address, abi, functionName, args, account: alice, ...options })),
    }
  }

  async function deploy({ abi, bytecode }, args = [], options = {}) {
    const code = bytecode.startsWith('0x') ? bytecode : `0x${bytecode}`
    const receipt = await mined(await client.deployContract({ abi, bytecode: code, args, account: alice, ...options }))
    return at(receipt.contractAddress, abi)
  }

  return { chainId, url, client, at, deploy, stop }
}
