import { createRequire } from 'node:module'
import { encodeFunctionData, maxUint48, maxUint160, maxUint256 } from 'viem'
import { alice, bob, carol, dave, keys } from '../support/chain'
import { button, press } from '../support/controls'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'
import { checkLink, members } from '../support/signing'
import { abi, bytecode, domain, PERMIT2, placePermit2 } from './placePermit2'

const require = createRequire(import.meta.url)

async function permit(permit2, token, spender, amount, expiration) {
  const message = { details: { token, amount, expiration, nonce: 0 }, spender, sigDeadline: maxUint256 }
  const signature = await keys[0].account.signTypedData({
    domain,
    types: {
      PermitSingle: members('PermitDetails details,address spender,uint256 sigDeadline'),
      PermitDetails: members('address token,uint160 amount,uint48 expiration,uint48 nonce'),
    },
    primaryType: 'PermitSingle',
    message,
  })
  await permit2.write('permit', [alice, message, signature], { account: spender })
}

test('Permit2’s allowances are listed as far as they can be used, and are revoked', async ({ app, page, chain }) => {
  const copy = '0x00000000000000000000000000000000000c0b1e'
  await placePermit2(chain)
  await chain.client.setCode({ address: copy, bytecode })
  const [permit2, other] = [chain.at(PERMIT2, abi), chain.at(copy, abi)]
  const token = await chain.deploy(demo.DemoToken)
  await token.write('approve', [PERMIT2, 70_000_000n])
  await permit2.write('approve', [token.address, bob, maxUint160, maxUint48])
  await permit(permit2, token.address, carol, 50_000_000n, 4_102_444_800)
  await permit2.write('transferFrom', [alice, carol, 20_000_000n, token.address], { account: carol })
  // Dave has one allowance that lapses with its block, and one in a copy of Permit2 that the token does not obey.
  await permit2.write('approve', [token.address, dave, 5n, 0])
  await other.write('approve', [token.address, dave, 5_000_000n, maxUint48])
  await chain.client.increaseTime({ seconds: 5 })
  await chain.client.mine({ blocks: 1 })

  await app.goto(`#/31337/${alice}`)
  await app.connect()
  const region = app.region('Approvals')
  const rows = region.getByRole('list', { name: 'Live approvals' }).getByRole('listitem')
  const [ofBob, ofCarol, ofDave] = [bob, carol, dave].map((hasText) => rows.filter({ hasText }))
  await expect(rows).toHaveCount(3)
  await expect(rows.filter({ hasText: PERMIT2 })).toContainText(/Permit2 .* up to 50 “DUSD”/)
  await expect(ofBob).toContainText(/50 “DUSD” at risk.*any amount.*through Permit2, with no end\./)
  await expect(ofCarol).toContainText(/30 “DUSD” at risk.*up to 30 “DUSD”.*until 2100-01-01 00:00:00 UTC\./)

  await press(ofBob, 'Revoke')
  await page.getByRole('link', { name: 'Open the queue' }).click()
  await app.region('Queue').getByRole('button', { name: /^Send/ }).first().click()
  await expect(app.region('Queue')).toContainText('Every call has gone through')
  expect((await permit2.read('allowance', [alice, token.address, bob]))[0]).toBe(0n)

  await token.write('approve', [PERMIT2, 0n])
  await token.write('approve', [copy, maxUint256])
  await app.goto(`#/31337/${alice}`)
  await expect(ofDave).toContainText(/5 “DUSD” at risk.*which is not Uniswap’s Permit2, with no end\./)
  await expect(ofCarol).toContainText(/Nothing at risk now.*only if Permit2 is approved for this token again\./)
  await expect(button(region, 'Revoke')).toHaveCount(3)
})

test('a permit of Permit2 is judged by its nonce, and its allowance by its date', async ({ app, page, chain }) => {
  await placePermit2(chain)
  const nonces = require('@uniswap/v4-periphery/foundry-out/ISignatureTransfer.sol/ISignatureTransfer.json').abi
  const token = await chain.deploy(demo.DemoToken)
  const EIP712Domain = members('string name,uint256 chainId,address verifyingContract')
  const terms = { spender: token.address, deadline: maxUint256 }
  const allowance = (nonce) => ({
    domain,
    types: {
      EIP712Domain,
      PermitSingle: members('PermitDetails details,address spender,uint256 sigDeadline'),
      PermitDetails: members('address token,uint160 amount,uint48 expiration,uint48 nonce'),
    },
    primaryType: 'PermitSingle',
    message: {
      details: { token: token.address, amount: 5n, expiration: 4_102_444_800, nonce },
      spender: terms.spender,
      sigDeadline: terms.deadline,
    },
  })
  const transfer = (nonce) => ({
    domain,
    types: {
      EIP712Domain,
      PermitTransferFrom: members('TokenPermissions permitted,address spender,uint256 nonce,uint256 deadline'),
      TokenPermissions: members('address token,uint256 amount'),
    },
    primaryType: 'PermitTransferFrom',
    message: {
      permitted: { token: token.address, amount: 5n },
      spender: terms.spender,
      nonce,
      deadline: terms.deadline,
    },
  })
  await chain.at(PERMIT2, abi).write('invalidateNonces', [token.address, terms.spender, 1])
  await chain.at(PERMIT2, nonces).write('invalidateUnorderedNonces', [1n, 4n])
  const signing = (typedData) => ({ method: 'eth_signTypedData_v4', params: [alice, typedData] })
  const args = [token.address, bob, maxUint160, 4_102_444_800]
  const cases = [
    [signing(allowance(0)), [/^Used nonce: Permit2 expects 1/]],
    [signing(allowance(1)), []],
    [signing(transfer(258)), [/^Used nonce: Permit2 has spent nonce 258/]],
    [signing(transfer(259)), []],
    [
      { from: alice, to: PERMIT2, data: encodeFunctionData({ abi, functionName: 'approve', args }) },
      [/^Unlimited approval.*until 2100-01-01/],
    ],
  ]
  for (const [request, warnings] of cases) {
    await app.goto('#/')
    await app.goto(checkLink(request))
    await expect(app.region('Digests')).toBeVisible()
    await expect(page.getByRole('alert')).toHaveText(warnings)
  }
})
