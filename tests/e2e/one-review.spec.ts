import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { encodeFunctionData, keccak256, maxUint256, numberToHex, parseEther, toFunctionSignature } from 'viem'
import { alice, bob, carol, dave } from '../support/chain'
import { press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { callOf, openQueue } from '../support/queue'
import { deployMultisig, safeExecutionArgs } from '../support/safe'
import { demo } from '../support/samples'
import { checkLink, lookAlike } from '../support/signing'

async function deployCases(chain) {
  const token = await chain.deploy(demo.PermitToken)
  const safe = await deployMultisig(chain, [alice, bob], 1)
  const careless = await chain.deploy(demo.CarelessCaller, [(await chain.deploy(demo.Refuser)).address])
  const vault = await chain.deploy(demo.LeakyVault)
  await vault.write('deposit', [], { account: carol, value: parseEther('5') })
  const drainer = await chain.deploy(demo.VaultDrainer, [vault.address])
  const enable = encodeFunctionData({ abi: safe.abi, functionName: 'enableModule', args: [dave] })
  return [
    [token, 'approve', [bob, maxUint256], ['danger unlimitedApproval']],
    [token, 'approve', [bob, parseEther('2000000')], ['danger unlimitedApproval']],
    [token, 'transfer', [token.address, 1n], ['danger lostTokens']],
    [token, 'transfer', [lookAlike(alice), 1n], ['danger lookAlike']],
    [safe, 'approveHash', [keccak256('0x01')], ['danger blindHash']],
    [safe, 'execTransaction', safeExecutionArgs(alice, { to: safe.address, data: enable }), ['danger safeChange']],
    [careless, 'ignoreCall', [], ['caution swallowedFailure']],
    [drainer, 'drain', [], ['danger reentry'], parseEther('1')],
    [token, 'transfer', [bob, 1n], []],
  ]
}

const inJson = (warnings) => warnings.map(({ severity, kind }) => `${severity} ${kind}`)
const onPage = (part) =>
  part
    .locator('[data-warning]')
    .evaluateAll((all) => all.map(({ dataset }) => `${dataset.severity} ${dataset.warning}`))

test('a call gets the same warnings from a form, the queue, Check, the command and the library @extended', async ({
  app,
  page,
  chain,
  wallet,
}) => {
  test.setTimeout(300_000)
  const cases = await deployCases(chain)
  const transactions = cases.map(([{ abi, address }, functionName, args, , value = 0n]) => ({
    ...{ from: alice, to: address, value: numberToHex(value) },
    data: encodeFunctionData({ abi, functionName, args }),
  }))
  const argv = ['--import', 'tsx', 'tests/support/warningsInNode.ts', chain.url, JSON.stringify(transactions)]
  const inNode = JSON.parse((await promisify(execFile)(process.execPath, argv)).stdout)
  await app.goto()
  await app.connect()

  for (const [at, [contract, functionName, args, expected, value = 0n]] of cases.entries()) {
    const transaction = transactions[at]
    const fn = toFunctionSignature(contract.abi.find(({ name }) => name === functionName))
    const { library, check, preview } = inNode[at]
    const found = { library: inJson(library), check: inJson(check), preview: inJson(preview) }
    expect(check).toEqual(library)
    expect(preview.map(({ data }) => data)).toEqual(check.map(({ data }) => data))

    await app.goto(checkLink(transaction))
    await expect(app.region('Digests')).toBeVisible()
    found.Check = await onPage(page.getByRole('main'))

    await app.open(contract, { fn, args: args.map(String), value: value ? String(value) : undefined })
    const form = await app.fill(fn, {}, 'Preview')
    await expect(form.getByRole('tree')).toBeVisible()
    found['form’s Preview'] = await onPage(form)
    await press(form, 'Add to queue')
    await press(form, 'Send')
    await expect(
      expected.length > 0 ? form.getByRole('button', { name: 'Send anyway' }) : form.getByText('Confirmed'),
    ).toBeVisible()
    found['form’s Send'] = await onPage(form)

    const queue = await openQueue(page)
    await press(queue, 'Preview')
    await expect(callOf(page, 1)).toContainText('Would succeed')
    found['queue’s Preview'] = await onPage(callOf(page, 1))
    await press(queue, 'Send')
    const stop = queue.getByRole('alert').filter({ hasText: 'to check before sending' })
    await expect(expected.length > 0 ? stop : queue.getByText('Every call has gone through.')).toBeVisible()
    found['queue’s Send'] = await onPage(stop)
    if (expected.length > 0) {
      await press(queue, 'Do not send')
      await press(callOf(page, 1), 'Remove')
    }

    expect(found, fn).toEqual(Object.fromEntries(Object.keys(found).map((way) => [way, expected])))
  }
  expect(wallet.sent).toHaveLength(2)
})
