import { expect } from '@playwright/test'
import { compileSolidity } from '../../scripts/compileSolidity'
import { field, press } from '../support/controls'

/** Ganache knows no later fork than Shanghai. */
export const { Tally } = compileSolidity(['tests/real/Tally.sol'], 'shanghai')
export const ADD = 'add(uint256)'

export const newestActivity = (app) => app.region('Activity').getByRole('listitem').first()
export const expectCount = (app, count) =>
  expect(app.form('count()').getByRole('status')).toHaveText(new RegExp(`^${count}(?!\\d)`))

/** The hash of the transaction that the newest block holds. */
export const lastMined = async (chain) => (await chain.client.getBlock()).transactions.at(-1)

/** Deploys a Tally, and opens it as a newcomer would: by pasting its address and ABI. */
export async function pasteTally(app, chain) {
  // Ganache would allow a transaction that names no limit only 90,000 gas.
  const tally = await chain.deploy(Tally, [], { gas: 1_000_000n })
  await app.goto()
  await app.page.getByRole('combobox', { name: 'Network' }).selectOption(String(chain.chainId))
  await field(app.page, 'Contract address').fill(tally.address)
  await field(app.page, 'ABI').fill(JSON.stringify(tally.abi))
  await press(app.page, 'Open')
  await expectCount(app, 0)
  return tally
}

/** Presses Send on a closed Tally, and goes on past the warning. */
export async function sendAnyway(app) {
  const form = await app.fill(ADD, { amount: 9 }, 'Send')
  await expect(form.getByRole('alert')).toContainText('This call would revert: The tally is closed')
  await press(form, 'Send anyway')
  return form
}

export async function expectReverted(form, chain) {
  await expect(form.getByRole('status')).toContainText(/Reverted.*The tally is closed/)
  const hash = await lastMined(chain)
  expect((await chain.client.getTransactionReceipt({ hash })).status).toBe('reverted')
  await expect(form.getByRole('link', { name: hash.slice(0, 10) })).toBeVisible()
}
