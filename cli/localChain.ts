import { connect } from 'node:net'
import { createClient, http } from 'viem'
import { type DemoArtifacts, type DemoNode, deployDemo, type ListedContract } from '../demo/deploy'
import { startAnvil } from './anvil'

const CHAIN_ID = 31337
const LOCAL_CHAIN_PORT = 8545

export interface LocalChain {
  /** A sentence for the terminal. */
  summary: string
  contracts: ListedContract[]
  stop(): Promise<void>
}

function isListening(port: number): Promise<boolean> {
  return new Promise((resolve) => {
    const socket = connect(port, '127.0.0.1')
    socket.once('error', () => resolve(false))
    socket.once('connect', () => {
      socket.destroy()
      resolve(true)
    })
  })
}

function nodeAt(url: string): DemoNode {
  const client = createClient({ transport: http(url, { retryCount: 0, timeout: 5000 }) })
  return { request: (method, params = []) => client.request({ method, params } as never) }
}

async function assertIsLocalChain(node: DemoNode, port: number): Promise<void> {
  const chainId = Number(await node.request('eth_chainId').catch(() => Number.NaN))
  if (Number.isNaN(chainId))
    throw new Error(`Port ${port} is taken by something that is not an Ethereum node. Stop it, and try again.`)
  if (chainId !== CHAIN_ID) {
    throw new Error(
      `The node on port ${port} serves chain ${chainId}, and the demo needs chain ${CHAIN_ID}. Stop it, and try again.`,
    )
  }
}

/** Starts anvil with the demo contracts on it. A node that is already on the port is used instead, and left running. */
export async function startLocalChain(artifacts: DemoArtifacts, port: number = LOCAL_CHAIN_PORT): Promise<LocalChain> {
  const url = `http://127.0.0.1:${port}`
  const node = nodeAt(url)
  if (await isListening(port)) {
    await assertIsLocalChain(node, port)
    const using = `Using the node that is already running at ${url}.`
    const stop = (): Promise<void> => Promise.resolve()
    return deployDemo(node, artifacts).then(
      (contracts) => ({ summary: using, contracts, stop }),
      (error: Error) => ({
        summary: `${using} The demo could not be deployed on it: ${error.message.split('\n')[0]}`,
        contracts: [],
        stop,
      }),
    )
  }
  const anvil = await startAnvil(port)
  return { summary: `Started a local chain at ${url}.`, contracts: await deployDemo(node, artifacts), stop: anvil.stop }
}
