import { hashTypedData } from 'viem'
import { App, abiParam } from '../support/app'
import { alice } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { deploySafe, safeExecutionArgs } from '../support/safe'
import { frameSite } from '../support/safeApp'
import { demo } from '../support/samples'
import { safeTxTypedData } from '../support/signing'

test('framed by Safe’s app, it sends as the Safe and follows the proposal; no other site can frame it @extended', async ({
  app,
  page,
  chain,
  site,
  pageProblems,
}) => {
  const { safe } = await deploySafe(chain, alice)
  const counter = await chain.deploy(demo.Counter)
  const url = `${site.url}#/31337/${counter.address}?abi=${abiParam(counter.abi)}`
  const proposed = []
  let isRejecting = true
  const host = await frameSite(page, 'https://app.safe.global', url, {
    getSafeInfo: () => ({
      safeAddress: safe.address,
      chainId: 31337,
      threshold: 1,
      owners: [alice],
      isReadOnly: false,
    }),
    sendTransactions({ txs: [tx] }) {
      if (isRejecting) throw new Error('Transaction was rejected')
      proposed.push({ to: tx.to, data: tx.data })
      return { safeTxHash: hashTypedData(safeTxTypedData(safe.address, proposed[0])) }
    },
  })
  const manifest = await page.evaluate(async (base) => (await fetch(`${base}manifest.json`)).json(), site.url)
  expect(manifest).toMatchObject({ name: 'Callboard', description: expect.any(String), iconPath: 'favicon.svg' })

  const framed = new App(host, site.url)
  await host.getByRole('button', { name: new RegExp(`^Account ${safe.address.slice(0, 6)}`) }).click()
  await expect(host.getByRole('menuitem')).toHaveText(['Copy address', 'Balances and approvals'])
  await page.keyboard.press('Escape')
  const form = await framed.fill('increment()', {}, 'Send')
  await expect(form.getByRole('status')).toContainText('Rejected')
  isRejecting = false
  await framed.fill('increment()', {}, 'Send')
  await expect.poll(() => proposed).toHaveLength(1)
  await safe.write('execTransaction', safeExecutionArgs(alice, proposed[0]))
  await expect(form.getByRole('status')).toContainText(/Confirmed.*Executed by the Safe/)

  await frameSite(page, 'https://other.test', `${app.siteUrl}`, {})
  await expect.poll(() => pageProblems.join()).toContain('frame-ancestors')
  pageProblems.length = 0
})
