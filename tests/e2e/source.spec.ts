import { encodeFunctionData, toFunctionSelector } from 'viem'
import {
  artifactOf,
  lineWith,
  markedLines,
  revertsBuildInfo,
  sourcifyRecord,
  withMoreSource,
} from '../integration/source/reverts'
import { alice } from '../support/chain'
import { press } from '../support/controls'
import { expect, routeRpc, test } from '../support/fixtures'
import { routeLookups } from '../support/lookups'

const info = revertsBuildInfo('optimised')
const cases = markedLines(info)
const stackOf = (within) => within.getByRole('list', { name: 'Stack trace' }).getByRole('listitem')
const currentLine = (app) => app.region('Source').locator('[aria-current]')

test('dropped build-info gives a stack trace, stepping and a Source view, also after a reload @extended', async ({
  app,
  page,
  chain,
}) => {
  const reverts = await chain.deploy(artifactOf(info, 'Reverts'))
  await app.goto('#/')
  await page.getByRole('combobox', { name: 'Network' }).selectOption('31337')
  await page.getByRole('textbox', { name: 'Contract address' }).fill(reverts.address)
  const file = { name: 'build.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(info)) }
  await page.getByLabel('ABI file').setInputFiles(file)
  await page.getByRole('combobox').filter({ hasText: 'Reverts' }).selectOption({ label: 'Reverts' })
  await press(page, 'Open')
  await expect(app.form('withReason(uint256)')).toBeVisible()
  await page.reload()

  const { failing, callers } = cases.behindProxy
  const form = await app.fill('behindProxy(uint256)', { n: 7 }, 'Preview')
  await expect(stackOf(form)).toContainText([failing, ...callers])
  await expect(stackOf(form).first()).toContainText('require(n == 0, "callee refuses");')
  await stackOf(form).last().getByRole('button').click()
  await expect(currentLine(app)).toContainText('proxied.refuse(n);')
  await page.keyboard.press('b')
  await expect(currentLine(app)).toContainText('seen = n;')
  await page.keyboard.press('Escape')

  const succeeds = await app.fill('succeeds(uint256)', { n: 7 }, 'Preview')
  await succeeds.getByRole('alert').getByRole('button', { name: 'Inspect' }).click()
  await expect(currentLine(app)).toContainText('try callee.refuse(n + 3)')
  await expect(currentLine(app)).toBeInViewport()
  const stored = page.getByRole('group', { name: 'Storage written so far' })
  await expect(stored).toContainText('= 21')
  for (const [key, line] of [
    ['F10', 'callee.accept(n + 4);'],
    ['F11', 'function accept('],
    ['F10', /seen = n;[\d,]+ gas/],
    ['Shift+F11', 'callee.accept(n + 4);'],
  ]) {
    await page.keyboard.press(key)
    await expect(currentLine(app)).toContainText(line)
  }
  await expect(stored).toContainText('= 11')
  await page.getByRole('img', { name: 'Event' }).click()
  await expect(currentLine(app)).toContainText('emit Done(n);')
  await page.keyboard.press('Escape')

  // The panel has been loaded by now, so it is there before its window opens.
  await stackOf(form).first().getByRole('button').click()
  await page.keyboard.press('b')
  await expect(currentLine(app)).toContainText('seen = n;')
  await page.keyboard.press('Escape')

  const unreached = await app.fill('Raw calldata', { calldata: toFunctionSelector('bareRevert(uint256)') }, 'Preview')
  await expect(stackOf(unreached)).toHaveText([/^Reverts.bareRevert Reverts.sol, line uncertain/])

  await app.fill('inherited(uint256)', {}, 'Show in source')
  await expect(currentLine(app)).toContainText('function inherited(')
  await expect(currentLine(app)).toBeInViewport()
  await page.getByRole('searchbox', { name: 'Search the source' }).fill('GROß 💸')
  await expect(currentLine(app).locator('mark')).toHaveText('groß 💸')
  await page.getByRole('combobox', { name: 'File' }).selectOption({ index: 0 })
  await expect(app.region('Source')).toContainText('contract Reverts is Base')
})

test.describe('on a public chain', () => {
  const SEPOLIA = { chainId: 11155111 }
  test.use({ chainOptions: SEPOLIA })

  test('5 MB of source from Sourcify stays text, and gives a mined revert its line', async ({
    app,
    page,
    context,
    chain,
  }) => {
    await routeRpc(context, /ethereum-sepolia/, chain.url)
    const lookups = await routeLookups(context)
    const reverts = await chain.deploy(artifactOf(info, 'Reverts'))
    const filler = `// ${'filler '.repeat(7)}\n`.repeat(100_000)
    const hostile = '// <img src=x onerror=alert(1)> \u202e reversed'
    const record = sourcifyRecord(
      withMoreSource(info, filler + hostile),
      'Reverts',
      await chain.client.getCode(reverts),
    )
    let reply = 'unreachable'
    lookups.override = ({ search, pathname }) =>
      search.includes('sources') && pathname.endsWith(reverts.address) ? reply : undefined

    await app.open(reverts, SEPOLIA)
    const form = await app.fill('withReason(uint256)', { n: 7 }, 'Preview')
    await expect(form).toContainText('Without source there is no stack trace.')
    await expect(form.getByRole('button', { name: 'Allow lookups' })).toBeVisible()
    await press(page, 'Source')
    const dialog = page.getByRole('dialog', { name: 'Source' })
    await expect(dialog).toContainText('No source was found')
    expect(lookups.asked).toEqual([])
    await press(dialog, 'Allow lookups')
    await expect(dialog).toContainText('Sourcify could not be reached.')
    reply = { status: 200, json: record }
    await press(dialog, 'Look for source again')
    await dialog.getByRole('searchbox').fill('onerror')
    await expect(currentLine(app)).toContainText('// <img src=x onerror=alert(1)> ⟨U+202E⟩ reversed')
    await expect(dialog.locator('img')).toHaveCount(0)
    await page.keyboard.press('Escape')

    const data = encodeFunctionData({ abi: reverts.abi, functionName: 'withReason', args: [7n] })
    const hash = await chain.client.sendTransaction({ account: alice, to: reverts.address, data, gas: 200_000n })
    await app.goto(`#/${SEPOLIA.chainId}/tx/${hash}`)
    await expect(stackOf(page)).toContainText([`Reverts.sol:${lineWith(info, '"second"')}`])
  })
})
