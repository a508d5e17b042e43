import Papa from 'papaparse'
import { keccak256, toHex } from 'viem'
import { button, exported, linkParams, panel, rows } from '../integration/logs/screen'
import { alice, bob, carol, contracts } from '../support/chain'
import { expect, test } from '../support/fixtures'

const { Emitter } = contracts('tests/contracts/Emitter.sol')
const { Oracle } = contracts('demo/contracts/Oracle.sol')

test('an oracle’s request and its answer appear live, in order, and filter by id @extended', async ({
  app,
  chain,
  rpcProxy: proxy,
}) => {
  const oracle = await chain.deploy(Oracle)
  await app.open(oracle)
  await expect(panel(app)).toContainText('No events yet')
  await app.connect()
  await app.send('request(string)', { question: 'ETH/USD' })
  await expect(rows(app)).toHaveText([/Requested.*id 1.*question "ETH\/USD"/])
  await oracle.write('request', ['BTC/USD'], { account: bob })
  await oracle.write('answer', [1n, '3,000'])
  await expect(rows(app)).toHaveText([/Answered.*id 1.*"3,000"/, /Requested.*id 2/, /Requested.*id 1/])

  await button(app, 'More filters').click()
  await panel(app).getByLabel('Filter by id').fill('2')
  await expect(rows(app)).toHaveText([/Requested.*id 2/])
  await oracle.write('answer', [2n, '90,000'])
  await expect(rows(app)).toHaveText([/Answered.*id 2/, /Requested.*id 2/])
  expect(proxy.requests.findLast(({ method }) => method === 'eth_getLogs').params[0].topics).toEqual([
    null,
    toHex(2, { size: 32 }),
  ])
  await app.expectAccessible()

  await app.page.reload()
  await expect(panel(app).getByLabel('Filter by id')).toHaveValue('2')
  await expect(rows(app)).toHaveCount(2)
  await panel(app).getByLabel('Filter by id').fill('two')
  await expect(panel(app).getByRole('alert')).toBeVisible()
  await expect(panel(app)).not.toContainText('No events')
  await button(app, 'Clear filters').click()
  await panel(app).getByLabel('Involves me').check()
  await expect(rows(app)).toHaveText([/Answered.*id 1/, /Requested.*id 1/])
  expect(linkParams(app).involves).toBe(alice)
})

test('awkward events are shown, filtered and exported for what they are @extended', async ({
  app,
  chain,
  rpcProxy: proxy,
}) => {
  // As a node that puts no time on its logs.
  proxy.faults.intercept = async ({ method }, forward) =>
    method === 'eth_getLogs' && { result: (await forward()).result.map(({ blockTimestamp: _, ...log }) => log) }
  const emitter = await chain.deploy(Emitter)
  const { blockNumber, transactionHash } = await emitter.write('named', ['café', '=HYPERLINK("x")<b>', -(2n ** 255n)])
  await emitter.write('everything', [carol])
  await app.open(emitter)
  await expect(rows(app)).toHaveText([
    /Unknown event.*topic 0 0x0+bad.*data 0xabcdef/,
    /Transfer.*tokenId 99/,
    /Whisper.*guess.*secret 42/,
    /Ping.*who.*false/,
    /Ping.*id 7/,
    /Listed.*ids hash 0x.*blob hash 0x/,
    /Placed.*key hash 0x.*point .*-3.*here/,
    new RegExp(`Named.*name hash 0x.*<b>.*delta ${-(2n ** 255n)}`),
  ])
  const { timestamp } = await chain.client.getBlock({ blockNumber })
  const time = new Date(Number(timestamp) * 1000).toISOString().replace('.000', '')
  await expect(rows(app).last().locator('time')).toHaveAttribute('datetime', time)
  await expect(rows(app).last().getByRole('link')).toHaveAttribute('href', `#/31337/tx/${transactionHash}`)

  await button(app, 'Full width').click()
  await button(app, 'Named').click()
  await expect(app.page.getByRole('dialog')).toContainText(keccak256(toHex('café')))
  await app.expectAccessible()
  await app.page.keyboard.press('Escape')

  await panel(app).getByLabel('Search events').fill('HERE')
  await expect(rows(app)).toHaveText([/Placed/])
  await expect(panel(app)).toContainText('1 of 8 events')
  await panel(app).getByLabel('Search events').fill('')
  await panel(app).getByRole('combobox', { name: 'Event' }).selectOption('Ping(uint256)')
  await expect(rows(app)).toHaveText([/Ping.*id 7/])
  await panel(app).getByRole('combobox', { name: 'Event' }).selectOption('Named')
  await panel(app).getByLabel('Filter by name').fill('café')
  await expect.poll(() => linkParams(app)).toMatchObject({ event: 'Named(string,string,int256)', 'where.name': 'café' })
  await expect(rows(app)).toHaveCount(1)
  const csv = Papa.parse(await exported(app, 'Export CSV'), { header: true, skipEmptyLines: true })
  expect(csv.data).toMatchObject([{ time, 'args.note': `'=HYPERLINK("x")<b>`, delta: `${-(2n ** 255n)}` }])
})
