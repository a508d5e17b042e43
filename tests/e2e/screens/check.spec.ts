import { encodeFunctionData, erc20Abi } from 'viem'
import { alice, bob, carol, dave } from '../../support/chain'
import { press } from '../../support/controls'
import { expect, test } from '../../support/fixtures'
import { deployMultisig, executeWithKeys, signedByKeys } from '../../support/safe'
import { demo } from '../../support/samples'
import { actAsSafe, checkLink, permit, safeTx, safeTxTypedData, signingContracts } from '../../support/signing'
import { look } from './look'

test('the Check screen', async ({ app, page, chain }) => {
  const token = await chain.deploy(demo.PermitToken)
  const safe = await deployMultisig(chain, [alice, bob, carol], 2)
  const { address: to } = await chain.deploy(signingContracts().FalseToken)
  await app.goto(checkLink(permit(token.address, { spender: bob, value: 25n * 10n ** 17n })))
  await app.connect()
  await press(page, 'Sign')
  await press(page, 'Sign anyway')
  await expect(app.region('Signature').getByRole('status')).toContainText('Signed')
  await look(app, 'check-permit', page.getByRole('heading', { level: 1 }))

  const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [dave, 0n] })
  await app.goto(checkLink(safeTxTypedData(safe.address, { to, data, operation: 1 })))
  await expect(app.region('Signatures')).toBeVisible()
  await look(app, 'check-safe', page.getByRole('heading', { level: 1 }))
})

test('a Safe’s proposals', async ({ app, page, chain }) => {
  const token = await chain.deploy(demo.PermitToken)
  const safe = await deployMultisig(chain, [alice, bob, carol], 2)
  await token.write('transfer', [safe.address, 10n ** 20n])
  const data = encodeFunctionData({ abi: erc20Abi, functionName: 'transfer', args: [dave, 10n ** 19n] })
  async function open(fields) {
    const confirmations = await signedByKeys(safe, fields, [1])
    await app.goto(checkLink({ safe: safe.address, ...safeTx(fields), confirmations }))
    await expect(app.region('Signatures')).toContainText('1 of 2')
  }
  await app.open(token)
  await app.connect()
  await actAsSafe(app, safe.address)
  await open({ to: dave, value: 10n ** 18n })
  await executeWithKeys(safe, { to: safe.address })
  await expect(app.region('Signatures')).toContainText('This transaction was cancelled')
  await press(page, 'Check again')
  await expect(page.getByRole('main')).not.toContainText(/would succeed/i)
  await look(app, 'safe-cancelled', page.getByRole('heading', { level: 1 }))

  await open({ to: safe.address, nonce: 1n })
  await open({ to: token.address, data, nonce: 1n })
  await press(page, 'Sign')
  await expect(page.getByRole('button', { name: 'Sign anyway' })).toBeVisible()
  await look(app, 'safe-rivals', app.region('Signatures'))

  await app.goto('#/31337/check')
  await expect(app.region('Proposals')).toContainText('Replaced')
  await look(app, 'safe-proposals', app.region('Proposals'))

  await app.open(token)
  const form = await app.fill('transfer(address,uint256)', { to: dave, value: 5 })
  await expect(form).toContainText('With nonce 2')
  await look(app, 'safe-nonce', form)
})
