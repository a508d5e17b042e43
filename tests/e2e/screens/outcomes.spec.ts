import { bob, carol, startChain } from '../../support/chain'
import { press } from '../../support/controls'
import { chooseFile } from '../../support/files'
import { expect, routeRpc, test } from '../../support/fixtures'
import { openQueue } from '../../support/queue'
import { demo } from '../../support/samples'
import { look, lookAtDialog, lookAtPane } from './look'

test('a wallet on another chain, an airdrop and a restarted node', async ({ app, page, chain, context, wallet }) => {
  const token = await chain.deploy(demo.DemoToken)
  await app.open(token)
  await app.connect()
  const form = await app.send('transfer(address,uint256)', { to: bob, value: '1 DUSD' })
  await wallet.changeChain(1)
  await expect(form).toContainText('Your wallet is on Ethereum')
  await look(app, 'other-chain', form)
  await wallet.changeChain(31337)

  await press(await openQueue(page), 'Use a CSV')
  const rows = [
    'token_type,token_address,receiver,amount,id',
    `erc20,${token.address},${bob},500,`,
    `native,,${carol},0.25,`,
  ]
  await chooseFile(page.getByLabel('CSV file'), 'airdrop.csv', rows.join('\n'))
  await expect(page.getByRole('table', { name: 'Totals' })).toContainText('500 DUSD')
  await lookAtDialog(app, 'airdrop')

  const restarted = await startChain()
  try {
    await routeRpc(context, 'http://127.0.0.1:8545/', restarted.url)
    await app.goto(`#/31337/${token.address}`)
    await expect(app.region('Activity')).toContainText('Chain reset')
    await lookAtPane(app, 'chain-reset', 'Activity')
  } finally {
    await restarted.stop()
  }
})
