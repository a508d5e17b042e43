import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { connectChain, MNEMONIC } from '../../support/chain'
import { folderOf } from '../../support/folders'
import { freePort, startProgram } from '../startProgram'

const { resolve } = createRequire(import.meta.url)
/** A home folder of their own holds no consent to telemetry, and under CI neither node looks for updates. */
const options = {
  cwd: fileURLToPath(new URL('.', import.meta.url)),
  env: { ...process.env, HOME: folderOf(), CI: 'true' },
}

/** Hardhat 2's node as it comes: chain 31337, with the same accounts as anvil. */
export async function startHardhat() {
  const args = [resolve('hardhat/internal/cli/bootstrap.js'), 'node', '--hostname', '127.0.0.1', '--port', '0']
  const { said: url, stop } = await startProgram(process.execPath, args, {
    ...options,
    ready: /server at (http:[^/]*\/\/[\d.:]+)\//,
  })
  return connectChain({ url, stop, chainId: 31337, mode: 'hardhat' })
}

/** Ganache as it comes, on chain 1337, but with anvil's accounts. */
export async function startGanache() {
  const settings = { 'server.host': '127.0.0.1', 'server.port': await freePort(), 'wallet.mnemonic': MNEMONIC }
  const flags = Object.entries(settings).map(([name, value]) => `--${name}=${value}`)
  const args = [resolve('ganache/dist/node/cli.js'), ...flags]
  const { said, stop } = await startProgram(process.execPath, args, { ...options, ready: /RPC Listening on (\S+)\s/ })
  return connectChain({ url: `http://${said}`, stop, chainId: 1337, mode: 'ganache' })
}
