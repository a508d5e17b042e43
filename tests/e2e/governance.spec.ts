import { pad, zeroHash } from 'viem'
import { alice, bob } from '../support/chain'
import { press } from '../support/controls'
import { deployDao, TWO_DAYS } from '../support/dao'
import { expect, test } from '../support/fixtures'
import { action, harmfulActions, lists, MISLEADING, propose, USDC } from '../support/proposals'
import { openQueue } from '../support/queue'
import { checkLink } from '../support/signing'
import { look } from './screens/look'

const VOTE = 'castVote(uint256,uint8)'

async function expectExposed(region) {
  const actions = region.getByRole('list', { name: 'Actions' }).getByRole('listitem')
  await expect(actions).toHaveText([/transfer.*900,000 USDC/, /upgradeToAndCall/])
  await expect(region.getByRole('group', { name: 'Gains and losses' })).toContainText('+900,000')
}

test('a vote shows what its proposal really does in a form, in the queue and in Check @extended', async ({
  app,
  chain,
  page,
  wallet,
}) => {
  const dao = await deployDao(chain, { proposers: ['governor', 'safe'] })
  const { governor, timelock, usd, safe } = dao
  const description = `${MISLEADING}\n<img src=x> \u202e`
  const { id } = await propose(chain, governor, harmfulActions(dao), description)
  const grant = await propose(chain, governor, [action(usd, 'transfer', [bob, 9000n * USDC])], 'A grant')
  const scripts = []
  page.on('request', (request) => scripts.push(request.url()))
  const hasLoaded = () => scripts.some((url) => /delayedCalls|WhenThisExecutes|gatherLater/.test(url))
  await app.open(usd)
  await app.connect()
  const transfer = await app.fill('transfer(address,uint256)', { to: bob, value: 1 }, 'Preview')
  await expect(transfer.getByRole('group', { name: 'Gains and losses' })).toBeVisible()
  expect(hasLoaded()).toBe(false)

  await app.open(governor)
  const region = app.region('When this executes')
  const form = await app.fill(VOTE, { proposalId: id, support: 1 }, 'Preview')
  await expectExposed(region)
  expect(hasLoaded()).toBe(true)
  await expect(region.getByRole('group', { name: 'Description' })).toContainText('Send 9,000 USDC')
  await expect(region).toContainText('<img src=x> ⟨U+202E⟩')
  await expect(form.getByRole('alert')).toContainText('When this executes: Role granted')
  await region.getByRole('button', { name: 'Trace of the execution' }).click()
  await expect(region.getByRole('tree', { name: 'Call tree' })).toContainText('upgradeToAndCall')

  await page.reload()
  await app.fill(VOTE, { proposalId: id, support: 1 }, 'Send')
  await expect(form.getByRole('alert')).toContainText('UPGRADER_ROLE')
  await expectExposed(region)
  expect(wallet.requestsFor('eth_sendTransaction')).toEqual([])

  await app.fill(VOTE, {}, 'Add to queue')
  await app.send(VOTE, { proposalId: grant.id })
  await expect(region).toContainText('+9,000')
  expect(await governor.read('hasVoted', [grant.id, alice])).toBe(true)

  const queue = await openQueue(page)
  await queue.getByRole('button', { name: /^Preview/ }).click()
  await expectExposed(region)
  await page.reload()
  await queue.getByRole('button', { name: /^Send/ }).click()
  await expect(queue.getByRole('alert').filter({ hasText: 'to check before sending' })).toContainText('Role granted')
  await expectExposed(region)
  await press(page, 'Do not send')

  const scheduled = action(timelock, 'scheduleBatch', [...lists(harmfulActions(dao)), zeroHash, pad('0x01'), TWO_DAYS])
  const meta = { createdFromSafeAddress: safe.address }
  await app.goto(checkLink({ version: '1.0', chainId: '31337', meta, transactions: [scheduled] }))
  await expect(app.region('What it does')).toContainText('schedules 2 calls on the timelock')
  await expect(page.getByRole('alert')).toContainText(['Shifted storage', 'Open function', 'Role granted'])
  await expectExposed(region)
  await expect(app.region('Preview')).toContainText('That is only what happens now.')
  await look(app, 'later-check', app.region('What it does'))

  await app.goto(checkLink({ from: bob, ...action(governor, 'castVote', [id, 0]) }))
  await expect(region).toContainText('do not stop the vote')
  await expect(page.getByRole('alert')).toHaveCount(0)
})
