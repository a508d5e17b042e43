import { readFileSync } from 'node:fs'
import { deployDemo } from '../../demo/deploy'
import { alice, bob } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { demo } from '../support/samples'
import { checkLink, toJson } from '../support/signing'

const FOLDER = 'tests/cases/check'
const sample = (name) => readFileSync(`${FOLDER}/${name}`, 'utf8')

test('requests are read as people paste them, with what was cleaned and where wallets differ @extended', async ({
  app,
  page,
  chain,
}) => {
  await deployDemo({ request: (method, params) => chain.client.request({ method, params }) }, demo)
  await app.goto('#/31337/check')
  const box = page.getByLabel('What to check')
  const alert = (text) => page.getByRole('alert').filter({ hasText: text })
  const digests = app.region('Digests')

  await box.fill(sample('permit-smart-quotes-after-text.txt'))
  await expect(alert('Unlimited approval')).toBeVisible()
  await expect(digests).toContainText('0xfe42cbbcebea4bd38a0f99a2d9866fd2884a9e4f2f9777b79851cedfcdf535ff')
  await expect(page.getByText('The words around it were left out: “Please sign:”.')).toBeVisible()

  await box.fill(sample('typed-no-domain-type.json'))
  await expect(alert('Wallets differ')).toContainText('EIP712Domain')
  await expect(digests).toContainText('0x711b48785adf748dd3502a0b0cff6ac68884762448ee41df8eafa451a7d39449')

  await box.fill(toJson({ method: 'eth_sendTransaction', params: [{ from: alice, to: bob, value: 10n ** 15n }] }))
  await expect(alert('Wallets differ')).toContainText(/1\.152921504606846976 ETH.*0\.001 ETH/)

  await box.fill(`Can you sign this? https://example.invalid/${checkLink(sample('safe-gateway-details.json'))}.`)
  await expect(digests).toContainText('0x76edb397a5a0a1d0d5adbcaffc3b315f50d3750a85747b6f9c2b3ce992753268')

  await box.fill(sample('safe-data-tab.txt'))
  await expect(alert('Read as a plain message')).toContainText('“gasToken” is shortened')

  await page.locator('input[type=file]').setInputFiles(`${FOLDER}/message-crlf.txt`)
  await expect(page.getByText('the line ends change the digest')).toBeVisible()
  await expect(digests).toContainText('0x463da2e08b02a291d909cde381502a02336cee92a7f8c1f27491c029a13b24b1')
})
