import { test as base, expect } from '../../support/fixtures'
import { startMetaMask } from './startMetaMask'

/** As the browser tests' `test`, with MetaMask as the `wallet`. `walletOptions` are those of `startMetaMask`. */
export const test = base.extend({
  async wallet({ context, chain, rpcProxy, walletOptions }, use) {
    const metaMask = await startMetaMask({ chainId: chain.chainId, url: rpcProxy.url }, walletOptions)
    await context.addInitScript(metaMask.script)
    await use(metaMask)
    await metaMask.stop()
  },
})

export async function connectMetaMask({ page }) {
  await page.getByRole('button', { name: 'Connect Wallet' }).click()
  await page.getByRole('button', { name: 'MetaMask' }).click()
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  await expect(page.getByRole('dialog')).toBeHidden()
}
