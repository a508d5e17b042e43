import { encodeFunctionData, erc20Abi } from 'viem'
import { alice, bob, carol, dave } from '../../support/chain'
import { press } from '../../support/controls'
import { expect, test } from '../../support/fixtures'
import { deployMultisig } from '../../support/safe'
import { demo } from '../../support/samples'
import { checkLink, permit, safeTxTypedData, signingContracts } from '../../support/signing'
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
