import { hashMessage, hashTypedData, parseSignature, serializeTransaction, verifyMessage, verifyTypedData } from 'viem'
import { alice, bob, carol, keys } from '../support/chain'
import { press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { outsideHosts } from '../support/lookups'
import { deployMultisig } from '../support/safe'
import { demo } from '../support/samples'
import {
  checkLink,
  lookAlike,
  members,
  permit,
  safeTx,
  safeTxTypedData,
  signingContracts,
  toJson,
} from '../support/signing'

const PERMIT = 'permit(address,address,uint256,uint256,uint8,bytes32,bytes32)'

test('a phishing permit is explained and stopped, and once signed anyway, is exactly what was shown', async ({
  app,
  page,
  chain,
  wallet,
}) => {
  const token = await chain.deploy(demo.PermitToken)
  const typedData = permit(token.address, { spender: bob })
  await app.goto(checkLink({ ...typedData, message: { ...typedData.message, note: 'Only a login' } }))
  await app.connect()
  await expect(app.region('What it does')).toContainText(`Lets ${bob}`)
  await expect(page.getByRole('alert')).toHaveText([
    /^Unlimited approval/,
    /^Spender without code/,
    /^Not signed.*note/,
  ])
  await expect(app.region('Fields')).not.toContainText('Only a login')

  const digest = hashTypedData(typedData)
  await expect(app.region('Digests')).toContainText(digest)
  await page.getByLabel('Digest on your wallet').fill(digest.slice(2).toUpperCase().replace(/.{4}/g, '$& '))
  await expect(app.region('Digests').getByRole('status')).toContainText('Match.That is the EIP-712 Digest')
  await page.getByLabel('Digest on your wallet').fill(hashMessage('Other'))
  await expect(app.region('Digests').getByRole('alert')).toContainText('Mismatch')

  await press(page, 'Sign')
  await expect(app.region('Signature').getByRole('alert')).toContainText('Unlimited approval')
  expect(wallet.requestsFor('eth_signTypedData_v4')).toEqual([])
  await press(page, 'Sign anyway')
  const parts = app.region('Signature').getByRole('status').locator('code')
  await expect(parts).toHaveCount(4)
  const [signature, ...vrs] = await parts.allTextContents()
  expect(await verifyTypedData({ ...typedData, address: alice, signature })).toBe(true)
  const { v, r, s } = parseSignature(signature)
  expect(vrs).toEqual([String(v), r, s])
  expect(wallet.requestsFor('eth_signTypedData_v4')[0].params[1]).not.toContain('login')

  await page.getByText('Verify a signature').click()
  await page.getByLabel('Signature to verify', { exact: true }).fill(signature)
  await expect(page.getByText('signed this, with its key')).toBeVisible()
  await page.getByLabel('Signer', { exact: true }).fill(carol)
  await expect(page.getByText('Not valid for this signer.')).toBeVisible()
})

test('bad text is kept, a wrong signature is discarded, and a rehearsal signs nothing', async ({
  app,
  page,
  wallet,
}) => {
  await app.goto('#/31337/check')
  await app.connect()
  const box = page.getByRole('textbox', { name: 'What to check' })
  const bad = `{"to": "${bob}", "value": 1.5}`
  await box.fill(bad)
  await expect(page.getByRole('alert')).toContainText('“value” must be a whole number')
  await page.reload()
  await expect(box).toHaveValue(bad)

  await box.fill('Hello, world')
  await expect(app.region('Digests')).toContainText(hashMessage('Hello, world'))
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  wallet.once('personal_sign', () => keys[0].account.signMessage({ message: 'Something else' }))
  await press(page, 'Sign')
  await expect(page.getByRole('alert')).toContainText('so it was discarded')
  await wallet.changeAccount(1, { silently: true })
  await press(page, 'Sign')
  await expect(page.getByRole('alert')).toContainText('account has changed')
  await wallet.changeAccount(0, { silently: true })
  await press(page, 'Sign')
  const signature = await app.region('Signature').locator('code').first().textContent()
  expect(await verifyMessage({ address: alice, message: 'Hello, world', signature })).toBe(true)

  await page.getByRole('switch', { name: /Rehears/ }).click()
  await expect(page.getByText(/would do on .* rehearsal/)).toBeVisible()
  await press(page, 'Sign')
  await expect(page.getByRole('alert')).toContainText('nothing on it ever reaches a wallet')
  expect(wallet.requestsFor('personal_sign')).toHaveLength(2)
})

test('a permit form fills itself and is spent, and a look-alike of its spender is then stopped', async ({
  app,
  chain,
  wallet,
}) => {
  const token = await chain.deploy(demo.PermitToken)
  await app.open(token)
  await app.connect()
  const form = await app.fill(PERMIT, { spender: bob, value: 25n * 10n ** 17n }, 'Fill by signing')
  await expect(form.getByRole('alert')).toContainText('Spender without code')
  await press(form, 'Sign anyway')
  await expect(form.getByLabel('owner', { exact: true })).toHaveValue(alice)
  await app.send(PERMIT)
  await token.write('transferFrom', [alice, carol, 25n * 10n ** 17n], { account: bob })
  expect(await token.read('balanceOf', [carol])).toBe(25n * 10n ** 17n)

  const transfer = await app.fill('transfer(address,uint256)', { to: lookAlike(bob), value: 1 }, 'Send')
  await expect(transfer.getByRole('alert')).toContainText(new RegExp(`Look-alike address: .* like ${bob}`))
  expect(wallet.sent).toHaveLength(1)
})

test('a link to Safe’s app is fetched only once allowed, and an altered reply is caught @extended', async ({
  app,
  page,
  context,
  chain,
}) => {
  const safe = '0x111CEEee040739fD91D29C34C33E6B3E112F2177'
  const hash = hashTypedData(safeTxTypedData(safe, { to: bob, value: 1n }, 42161))
  const hosts = outsideHosts(context)
  await context.route('https://api.safe.global/**', (route) =>
    route.fulfill({
      body: toJson({ safe, ...safeTx({ to: carol, value: 1n }), safeTxHash: hash }),
      headers: { 'access-control-allow-origin': '*' },
    }),
  )
  await app.goto(checkLink(`https://app.safe.global/transactions/tx?safe=arb1:${safe}&id=multisig_${safe}_${hash}`))
  await expect(page.getByRole('button', { name: 'Allow lookups' })).toBeVisible()
  expect(hosts).toEqual([])
  await press(page, 'Allow lookups')
  await expect(page.getByRole('alert')).toHaveText([/^Wrong hash/, /^Another chain/])
  await expect(page.getByRole('button', { name: 'Sign', exact: true })).toHaveCount(0)

  const real = await deployMultisig(chain, [alice, bob], 2)
  const batch = {
    version: '1.0',
    chainId: '31337',
    meta: {},
    transactions: [bob, carol].map((to) => ({ to, value: '1' })),
  }
  await page
    .getByLabel('Open a file')
    .setInputFiles({ name: 'batch.json', mimeType: 'application/json', buffer: Buffer.from(toJson(batch)) })
  await page.getByLabel('Safe address', { exact: true }).fill(`base:${real.address}`)
  await expect(page.getByRole('main')).toContainText('marks an address on Base')
  await page.getByLabel('Safe address', { exact: true }).fill(real.address)
  await expect(app.region('What it does')).toContainText('makes 2 calls as one, with nonce 0')
})

test('DAI’s permit, Permit2, a delegation and a contract’s signature are each told apart @extended', async ({
  app,
  page,
  chain,
}) => {
  const token = await chain.deploy(demo.PermitToken)
  const account = await chain.deploy(signingContracts().KeyAccount, [bob])
  const box = page.getByRole('textbox', { name: 'What to check' })
  const summary = app.region('What it does')
  await app.goto('#/31337/check')

  const types = { Permit: members('address holder,address spender,uint256 nonce,uint256 expiry,bool allowed') }
  const message = { holder: alice, spender: account.address, nonce: 0, expiry: 0, allowed: true }
  await box.fill(toJson({ ...permit(token.address, {}), types, message }))
  await expect(summary).toContainText(/take any amount of .* can be used for ever/)

  const details = { token: token.address, amount: 10n ** 18n, expiration: 4_102_444_800, nonce: 0 }
  await box.fill(
    toJson({
      domain: { name: 'Permit2', chainId: 31337, verifyingContract: '0x000000000022D473030F116dDEE9F6B43aC78BA3' },
      types: {
        PermitSingle: members('PermitDetails details,address spender,uint256 sigDeadline'),
        PermitDetails: members('address token,uint160 amount,uint48 expiration,uint48 nonce'),
      },
      message: { details, spender: account.address, sigDeadline: 4_102_444_800 },
    }),
  )
  await expect(summary).toContainText(/1 DEUR.*until 2100-01-01/)

  const authorization = await keys[1].account.signAuthorization({ chainId: 0, address: account.address, nonce: 0 })
  const fees = { gas: 100_000n, maxFeePerGas: 10n ** 10n }
  await box.fill(serializeTransaction({ chainId: 31337, to: carol, ...fees, authorizationList: [authorization] }))
  await expect(page.getByRole('alert').filter({ hasText: 'on every chain' })).toContainText(bob)

  await box.fill('Hello')
  await expect(app.region('Digests')).toContainText(hashMessage('Hello'))
  await page.getByText('Verify a signature').click()
  const signature = await keys[1].account.signMessage({ message: 'Hello' })
  await page.getByLabel('Signature to verify', { exact: true }).fill(signature)
  await page.getByLabel('Signer', { exact: true }).fill(account.address)
  await expect(page.getByText(/signed this, .*ERC-1271/)).toBeVisible()
})
