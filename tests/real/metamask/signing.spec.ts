import { createRequire } from 'node:module'
import { hexToBytes } from 'viem'
import { alice, bob, keys } from '../../support/chain'
import { press } from '../../support/controls'
import { expect } from '../../support/fixtures'
import { demo } from '../../support/samples'
import { connectMetaMask, test } from './fixtures'

const require = createRequire(import.meta.url)
const { signTypedData } = require('@metamask/eth-sig-util')
const PERMIT = 'permit(address,address,uint256,uint256,uint8,bytes32,bytes32)'

/** MetaMask's middleware checks the request, and the library behind its keyrings hashes and signs it. */
const walletHooks = ({ approvals }) => ({
  async processTypedMessageV4({ data }, { origin }, version) {
    await approvals.add({ origin, type: 'eth_signTypedData' })
    return signTypedData({ privateKey: Buffer.from(hexToBytes(keys[0].privateKey)), data: JSON.parse(data), version })
  },
})

test.use({ walletOptions: { walletHooks } })

test('a permit that MetaMask’s own code signs is taken by OpenZeppelin’s ERC20Permit', async ({
  app,
  chain,
  wallet,
}) => {
  const token = await chain.deploy(demo.PermitToken)
  const amount = 10n ** 21n + 1n
  await app.open(token)
  await connectMetaMask(app)
  const form = await app.fill(PERMIT, { spender: bob, value: amount }, 'Fill by signing')
  await press(form, 'Sign anyway')
  await wallet.reject()
  await expect(form.getByRole('alert')).toContainText('You rejected')
  await press(form, 'Fill by signing')
  await press(form, 'Sign anyway')
  await wallet.approve()
  await expect(form.getByLabel('v', { exact: true })).toHaveValue(/^2[78]$/)
  await press(form, 'Send')
  await wallet.approve()
  await expect(form.getByRole('status')).toContainText('Confirmed')
  expect(await token.read('allowance', [alice, bob])).toBe(amount)
})
