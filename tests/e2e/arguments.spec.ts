import { encodeFunctionData, encodePacked, keccak256, parseEther, stringToHex, toFunctionSignature } from 'viem'
import cases from '../cases/arguments.json' with { type: 'json' }
import { alice, bob, carol, contracts } from '../support/chain'
import { button, field, pick } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { packagedArtifacts } from '../support/packagedArtifacts'

const { Forms } = contracts('tests/contracts/Forms.sol')
const calldata = (functionName, args) => encodeFunctionData({ abi: Forms.abi, functionName, args })

test('a spreadsheet paste goes to rows and back, and exactly those numbers reach the chain', async ({
  app,
  page,
  chain,
}) => {
  const forms = await chain.deploy(Forms)
  await app.open(forms)
  await app.connect()
  const signature = 'pay((address,uint256)[],uint8)'
  const form = await app.fill(signature, { payments: `${bob}\t1000000000000000001\n${carol}\t2.5\n` })
  await expect(form.getByRole('alert')).toContainText('Item 2, amount: “2.5” is not a whole number')

  await button(form, 'Rows').click()
  await expect(button(form, 'Text').first()).toBeFocused()
  await expect(field(form, 'payments, item 2, amount')).toHaveAttribute('aria-invalid', 'true')
  await app.expectAccessible()
  await button(form, '2.5 ETH').click()
  await expect(form).toContainText('= 2500000000000000000')
  await button(form, 'New item').click()
  await page.keyboard.type('me')
  await pick(page, button(form, 'Units').last(), 'days')
  await expect(field(form, 'payments, item 3, amount')).toBeFocused()
  await page.keyboard.type('7')
  await button(form, 'Text').first().click()
  await expect(field(form, 'payments')).toHaveValue(
    `[(${bob}, 1000000000000000001), (${carol}, 2.5 ETH), (me, 7 days)]`,
  )

  await button(form, 'Send').click()
  await expect(form.getByRole('alert')).toHaveText('A value is required.')
  await app.send(signature, { size: '1' })
  const payments = [
    { to: bob, amount: 10n ** 18n + 1n },
    { to: carol, amount: parseEther('2.5') },
    { to: alice, amount: 604_800n },
  ]
  expect(await forms.read('lastCall')).toBe(calldata('pay', [payments, 1]))

  const many = Array.from({ length: 1001 }, (_, index) => ({ to: bob, amount: BigInt(index) }))
  const sheet = many.map(({ to, amount }) => `${to}\t${amount}`).join('\n')
  await page.evaluate((text) => navigator.clipboard.writeText(text), sheet)
  await field(form, 'payments').press('ControlOrMeta+A')
  await page.keyboard.press('ControlOrMeta+V')
  await expect(form).toContainText('1,001 items')
  await field(form, 'payments, item 2, amount').fill('77')
  await button(form, 'Copy calldata').click()
  expect(await app.clipboard()).toBe(calldata('pay', [many.with(1, { to: bob, amount: 77n }), 1]))
  await button(form, 'Clear').click()
  await expect(field(form, 'payments')).toHaveValue('')
})

test('bytes are built from a nested call, hashes and padding', async ({ app, page, chain }) => {
  const forms = await chain.deploy(Forms)
  await app.open(forms)
  await app.connect()
  const dialog = page.getByRole('dialog')

  const submit = await app.fill('submit(address,bytes)', { to: forms.address })
  await pick(page, button(submit, 'Build'), 'Build a call')
  await dialog.getByRole('combobox', { name: 'Function of' }).selectOption(forms.address)
  await dialog.getByRole('combobox', { name: 'Function', exact: true }).selectOption('addOwner(address)')
  await field(dialog, 'owner').fill(bob)
  await app.expectAccessible()
  await field(dialog, 'owner').press('Enter')
  await expect(field(submit, 'data')).toHaveValue(calldata('addOwner', [bob]))
  await expect(submit).toContainText('Decodes as a call to addOwner(address)')
  await app.send('submit(address,bytes)')
  expect(await forms.read('isOwner', [bob])).toBe(true)
  await expect(app.form('lastCall()')).toContainText(/call to submit\(address,bytes\).*call to addOwner\(address\)/)

  const signature = 'grant(bytes32,bytes32,bytes4)'
  const grant = await app.fill(signature, { role: 'MINTER_ROLE' })
  await button(grant, 'Hash with keccak256').click()
  await pick(page, button(grant, 'Build').nth(1), 'Hash of values')
  await field(dialog, 'Types').fill('address who')
  await field(dialog, 'who').fill('me')
  await button(dialog, 'Use these bytes').click()
  await expect(field(grant, 'ownerHash')).toBeFocused()
  await pick(page, button(grant, 'Build').last(), 'Text as UTF-8')
  await field(dialog, 'Text').fill('é')
  await dialog.getByRole('radio', { name: 'Pad left' }).check()
  await button(dialog, 'Use these bytes').click()
  await expect(field(grant, 'tag')).toHaveValue('0x0000c3a9')
  await field(grant, 'tag').fill('0x07')
  await button(grant, 'Pad right, as text').click()
  await app.send(signature)
  const hashes = [keccak256(stringToHex('MINTER_ROLE')), keccak256(encodePacked(['address'], [alice]))]
  expect(await forms.read('lastCall')).toBe(calldata('grant', [...hashes, '0x07000000']))
})

test('results show every digit and hide nothing, in any view', async ({ app, page, chain }) => {
  const forms = await chain.deploy(Forms)
  await app.open(forms)
  const status = (await app.read('oddities(uint256)', { seed: '2**64 + 1' })).getByRole('status')
  const shown = [
    'big 18446744073709551617',
    'no false',
    'empty ""',
    'none []',
    '"abc⟨U+202E⟩def"',
    '0xfffe not valid UTF-8',
    '"MKR"',
  ]
  for (const text of shown) await expect(status).toContainText(text)

  await pick(page, button(status, 'Show as').nth(-2), 'Decimal')
  await expect(status).toContainText(String(BigInt(stringToHex('MKR', { size: 32 }))))
  await pick(page, button(status, 'Show as').nth(-2), 'Text')
  await expect(status).toContainText('"MKR"')

  const views = { Hex: '0x10000000000000001', 'In ETH': '18.446744073709551617 ETH', Date: 'not a date' }
  for (const [view, text] of Object.entries(views)) {
    await pick(page, button(status, 'Show as').first(), view)
    await expect(status).toContainText(text)
  }
  await pick(page, button(app.form('launch()'), 'Show as'), 'Date')
  await expect(app.form('launch()')).toContainText('2030-01-01 00:00:00 UTC')

  const invoke = await app.read('invoke(function)', { getter: `${forms.address}.launch()` })
  await expect(invoke.getByRole('status')).toContainText('1893456000')
})

test('each sample case gives its bytes, or an alert at its field @extended', async ({ app, chain }) => {
  const { address } = await chain.deploy(Forms)
  const types = [...new Set(cases.map(({ type }) => type))]
  const abi = [
    ...types.map((type, index) => `function f${index}(${type} x) view`),
    'function huge(uint256[1000000000] x) view',
    { type: 'function', name: 'pay\u202eme', inputs: [{ name: 'to\u200b', type: 'address' }] },
  ]
  await app.open({ address, abi })
  await expect((await app.read('huge(uint256[1000000000])')).getByRole('alert')).toContainText('100,000 items at most')
  const disguised = app.page.locator('form[aria-label^="pay"]')
  await disguised.getByRole('heading', { name: 'pay⟨U+202E⟩me' }).getByRole('button').click()
  await expect(field(disguised, 'to⟨U+200B⟩')).toBeVisible()

  for (const [index, type] of types.entries()) {
    const form = app.page.locator(`form[aria-label^="f${index}("]`)
    await form.getByRole('heading').getByRole('button').click()
    // Blank text is a problem only after a submit.
    await button(form, 'Read').click()
    const input = form.locator('textarea')
    for (const { text, encoded } of cases.filter((row) => row.type === type)) {
      await input.fill(text)
      if (encoded)
        await expect(form.locator('code', { hasText: /^0x\w{10}/ }).first(), text).toHaveText(
          new RegExp(`^0x.{8}${encoded.slice(2, 592)}`),
        )
      else await expect(form.locator('[aria-invalid=true] + div [role=alert]'), text).toBeVisible()
    }
  }
})

test("every function of OpenZeppelin's, Uniswap's and Safe's artifacts has a form with its fields @extended", async ({
  app,
  page,
  chain,
}) => {
  const { address } = await chain.deploy(Forms)
  const functions = packagedArtifacts().flatMap(({ abi }) =>
    abi.filter((entry) => entry.inputs?.length > 0 && entry.type === 'function'),
  )
  const inputCounts = new Map(functions.map((fn) => [toFunctionSignature(fn), fn.inputs.length]))
  await app.open({ address, abi: functions })
  await expect(app.form('transfer(address,uint256)')).toBeVisible()
  const rendered = await page.evaluate(
    async (signatures) => {
      const forms = signatures.map((signature) => document.querySelector(`form[aria-label="${signature}"]`))
      for (const form of forms) form.querySelector('button').click()
      await new Promise(requestAnimationFrame)
      return forms.map((form) => [
        form.ariaLabel,
        form.querySelectorAll('textarea').length - Number(form.textContent.includes('Value to send')),
      ])
    },
    [...inputCounts.keys()],
  )
  expect(inputCounts.size).toBeGreaterThan(250)
  expect(new Map(rendered)).toEqual(inputCounts)
})
