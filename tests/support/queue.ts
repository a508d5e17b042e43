import { test as base, expect } from './fixtures'
import { demo } from './samples'

export const APPROVE = 'approve(address,uint256)'
export const DEPOSIT = 'deposit(uint256)'

export const queueOf = (page) => page.getByRole('region', { name: 'Queue', exact: true })
export const callOf = (page, position) => queueOf(page).getByRole('listitem', { name: `Call ${position}`, exact: true })

export async function openQueue(page) {
  await page.getByRole('link', { name: /^Queue/ }).click()
  await expect(queueOf(page)).toBeVisible()
  return queueOf(page)
}

/** `bank` is a token and a bank for it. `queueDeposit` queues an approval and the deposit that needs it. */
export const test = base.extend({
  async bank({ app, chain, page }, use) {
    const token = await chain.deploy(demo.DemoToken)
    const bank = await chain.deploy(demo.TokenBank, [token.address])
    async function queueDeposit(amount) {
      await app.open(token)
      await app.fill(APPROVE, { spender: bank.address, value: amount }, 'Add to queue')
      await app.open(bank)
      await app.fill(DEPOSIT, { amount }, 'Add to queue')
      return openQueue(page)
    }
    await use({ ...bank, token, queueDeposit })
  },
})
