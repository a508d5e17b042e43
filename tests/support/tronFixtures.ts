import { test as base } from './fixtures'
import { NILE, routeTronGrid, SHASTA, startTronNode, TRON } from './tronNode'

const tronGrid =
  (chainId, host) =>
  async ({ context }, use) => {
    const node = await startTronNode(chainId)
    await use({ ...node, apiKeys: await routeTronGrid(context, host, node) })
    await node.stop()
  }

/** Adds a stand-in node for each TRON network, at its built-in host. */
export const test = base.extend({
  tron: tronGrid(TRON, 'api.trongrid.io'),
  shasta: tronGrid(SHASTA, 'api.shasta.trongrid.io'),
  nile: tronGrid(NILE, 'nile.trongrid.io'),
})
