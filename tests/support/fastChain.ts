import { routeRpc } from './fixtures'
import { demo } from './samples'

export const BASE = 8453

/** Opens a token on Base, which `chain` plays behind the proxy, with the wallet connected and the page at rest. */
export async function openTokenOnBase({ app, chain, context, rpcProxy }) {
  await routeRpc(context, /^https:/, rpcProxy.url)
  const token = await chain.deploy(demo.DemoToken)
  await app.open({ address: token.address }, { chainId: BASE })
  await app.connect()
  await app.region('Contract').getByText('You hold').waitFor()
  await app.form('symbol()').getByText('DUSD').waitFor()
  await app.eventRows('Transfer').first().waitFor()
  return token
}
