import { encodeFunctionData } from 'viem'
import { afterAll, beforeAll, beforeEach } from 'vitest'
import { builtInNetworks } from '@/core/chain/networks/builtIn'
import { createNetwork } from '@/core/chain/networks/createNetwork'
import { tronSigner } from '@/wallet/tron/tronSigner'
import { alice } from '../../support/chain'
import { demo } from '../../support/samples'
import { TestTronLink } from '../../support/tronLink'
import { startTronNode, TRON } from '../../support/tronNode'

/** A TRON node with a vault on it, a network in front of it and a connected TronLink, set right before each test. */
export function tronWorld() {
  const world = {
    networkWith: (changes, apiKey?) => {
      const config = builtInNetworks.find(({ chainId }) => chainId === TRON)
      return createNetwork({ ...config, rpcUrls: [`${world.node.url}/jsonrpc`], ...changes }, apiKey)
    },
    call: (functionName, args = [], value = 0n) => {
      const data = encodeFunctionData({ abi: world.vault.abi, functionName, args })
      return { chainId: TRON, from: alice, to: world.vault.address, data, value }
    },
  }
  beforeAll(async () => {
    world.node = await startTronNode()
    world.vault = await world.node.deploy('Vault', demo.Vault)
  })
  beforeEach(() => {
    const { node } = world
    for (const method of Object.keys(node.handlers)) delete node.handlers[method]
    Object.assign(node.api, { resources: {}, dropsBroadcasts: false })
    world.network = world.networkWith({})
    world.tronLink = Object.assign(new TestTronLink(node), { isConnected: true })
    world.signer = tronSigner(world.network, world.tronLink, alice)
  })
  afterAll(() => world.node.stop())
  return world
}
