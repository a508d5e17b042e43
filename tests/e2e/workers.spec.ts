import { field, press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'

/** Runs in a worker. The timer ends the debugger's own call, during which evaluation is always allowed. */
async function tryToRunText() {
  await new Promise((resolve) => setTimeout(resolve))
  const outcome = (attempt) =>
    Promise.try(attempt).then(
      () => 'ran',
      (error) => error.name,
    )
  return {
    evaluated: await outcome(() => new Function('return 1')()),
    imported: await outcome(() => import(`data:text/javascript,${encodeURIComponent('export default 1')}`)),
  }
}

test('the ABI reader, the bytecode reader and previews work in workers that are under the policy', async ({
  app,
  page,
  chain,
}) => {
  const counter = await chain.deploy(demo.Counter)
  const unknown = await chain.deploy(demo.LeakyVault)
  async function expectUnderPolicy(script) {
    const worker = page.workers().find((each) => script.test(each.url()))
    expect(await worker.evaluate(tryToRunText)).toEqual({ evaluated: 'EvalError', imported: 'TypeError' })
  }

  await app.goto()
  await page.getByRole('combobox', { name: 'Network' }).selectOption('31337')
  await field(page, 'Contract address').fill(counter.address)
  await field(page, 'ABI').fill('contract Counter { uint256 public count; function add(uint256 amount) public {} }')
  await expect(page.getByRole('main')).toContainText('2 functions')
  await expectUnderPolicy(/\/reader\.worker-/)
  await press(page, 'Open')

  const form = await app.fill('add(uint256)', { amount: 3 }, 'Preview')
  await expect(form.getByRole('tree', { name: 'Call tree' })).toContainText('add')
  await expectUnderPolicy(/\/worker-/)

  await app.open({ address: unknown.address })
  await expect(app.form('withdraw()')).toBeVisible()
  await expectUnderPolicy(/\/dispatcher\.worker-/)
})
