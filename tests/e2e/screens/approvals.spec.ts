import { pad, toEventSelector } from 'viem'
import { approvalContracts, grantApprovals } from '../../support/approvals'
import { alice, bob, dave } from '../../support/chain'
import { button, press } from '../../support/controls'
import { expect, test } from '../../support/fixtures'
import { look } from './look'

test('an account’s approvals: none, unreadable, and incomplete with spam', async ({ app, chain, rpcProxy }) => {
  const { cards } = await grantApprovals(chain)
  const region = app.region('Approvals')
  await app.goto(`#/31337/${bob}`)
  await expect(region).toContainText('No tokens were found.')
  await look(app, 'approvals-none')

  rpcProxy.faults.allow = (method) => method !== 'eth_getCode'
  await press(region, 'Refresh')
  await expect(region.getByRole('alert')).toContainText('The approvals could not be read.')

  rpcProxy.clearFaults()
  rpcProxy.faults.historyFrom = 2
  const topics = [toEventSelector('Approval(address,address,uint256)'), pad(alice), pad(dave)]
  await (await chain.deploy(approvalContracts().YesMan)).write('forge', [topics, '0x'])
  await chain.client.setCode({ address: alice, bytecode: `0xef0100${cards.address.slice(2)}` })
  await app.goto(`#/31337/${alice}`)
  await button(region, 'Revoke').first().click()
  await region.getByText('that no read confirmed').click()
  await expect(region).toContainText('Token balances')
  await look(app, 'approvals', region)
})
