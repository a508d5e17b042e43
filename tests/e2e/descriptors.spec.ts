import { join } from 'node:path'
import { encodeFunctionData, erc20Abi, maxUint256 } from 'viem'
import { alice, bob, startChain } from '../support/chain'
import { press } from '../support/controls'
import {
  approveDescriptor,
  expectedTexts,
  firstMissing,
  hasRegistry,
  placeTokens,
  registryFolder,
  registrySamples,
} from '../support/descriptors'
import { expect, routeRpc, test } from '../support/fixtures'
import { outsideHosts, routeLookups } from '../support/lookups'
import { demo } from '../support/samples'
import { checkLink } from '../support/signing'
import { look } from './screens/look'

const fileOf = (content) => ({
  name: 'gift.json',
  mimeType: 'application/json',
  buffer: Buffer.from(JSON.stringify(content)),
})

test('a descriptor from a file is shown as a claim, below the warnings @extended', async ({
  app,
  page,
  context,
  chain,
}) => {
  const hosts = outsideHosts(context)
  const { address } = await chain.deploy(demo.PermitToken)
  const data = encodeFunctionData({ abi: erc20Abi, functionName: 'approve', args: [bob, maxUint256] })
  await app.goto(checkLink({ from: alice, to: address, data }))
  await expect(page.getByRole('alert').first()).toContainText('Unlimited approval')

  const open = (format) => page.getByLabel('Open a file').setInputFiles(fileOf(approveDescriptor(address, format)))
  await open({ interpolatedIntent: '<b>Free</b> tokens' })
  await expect(app.region('Descriptor')).toContainText('“Demo Labs” in the file “gift.json”.Claim a gift<b>Free</b>')
  await expect(page.getByRole('alert').first()).toContainText('Unlimited approval')
  await expect(app.region('What it does')).toContainText(bob)
  await look(app, 'descriptor', app.region('What it does'))

  await open({ fields: [null] })
  await expect(app.region('What it does')).toContainText('The descriptor “gift.json” was not used. It is malformed.')
  await expect(app.region('Descriptor')).toBeHidden()
  await press(page, 'Remove descriptors')
  await expect(app.region('What it does')).not.toContainText('gift.json')
  expect(hosts).toEqual([])
})

test('every sample of the registry shows what its authors expect @extended', async ({ app, page, context }) => {
  test.skip(!hasRegistry, 'There is no checkout of the ERC-7730 registry.')
  test.setTimeout(400_000)
  const asked = []
  await routeLookups(context)
  await context.route(/^https:\/\/raw\.githubusercontent\.com\//, (route) => {
    const [, path] = route.request().url().split('/master/')
    asked.push(path)
    return route.fulfill({ path: join(registryFolder, path), headers: { 'access-control-allow-origin': '*' } })
  })
  await app.goto('#/networks')
  await page.getByLabel('Look up ABIs and function names online').check()

  const samples = registrySamples()
  for (const chainId of new Set(samples.map((sample) => sample.chainId))) {
    const node = await startChain({ chainId })
    await routeRpc(context, /^https:\/\/(?!raw\.githubusercontent|[\w.]*sourcify|api\.etherscan)/, node.url)
    const group = samples.filter((sample) => sample.chainId === chainId)
    for (const [at, { title, text, from, tokens, names, expected }] of group.entries()) {
      await placeTokens(node, tokens, group[at - 1]?.tokens)
      await app.goto(`${checkLink(text, chainId)}${from ? `&from=${from}` : ''}`)
      const missing = async () =>
        firstMissing((await app.region('Descriptor').allTextContents()).join(), expectedTexts(expected, names))
      await expect
        .configure({ soft: true })
        .poll(missing, { message: title, timeout: 8000, intervals: [100] })
        .toBeUndefined()
      if (expected.fields.some(({ value }) => value.intent) && !test.info().attachments.length)
        await page.screenshot({ path: 'test-results/screens/descriptor-nested.png' })
    }
    await node.stop()
  }
  await page.reload()
  await expect(app.region('Descriptor')).toBeVisible()
  expect(asked).toEqual([...new Set(asked)])
})
