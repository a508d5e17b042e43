import { rmSync } from 'node:fs'
import { folderOf } from '../../support/folders'
import { abiWith, FIRST, SECOND } from '../../support/projects'
import { expect, test } from './fixtures'

test('the page names what is damaged and lists the rest, and says when the folder has gone', async ({
  page,
  rpcProxy: _proxy,
  openProject,
}) => {
  const folder = folderOf({
    'deployments/local/.chainId': '31337',
    'deployments/local/Good.json': { address: FIRST, abi: abiWith('count') },
    'deployments/local/<b>Cut.json': '{',
    'deployments/local/Odd.json': { address: SECOND, abi: [{ type: 'function', name: 'f', inputs: [{ type: 'x' }] }] },
  })
  const app = await openProject(folder)
  await expect(app.links).toHaveText([/^Good/])
  await expect(app.skipped).toHaveText([
    'deployments/local/<b>Cut.jsonIt is not valid JSON.',
    /^Odd on Local chainIts ABI cannot be read/,
  ])
  await page.getByRole('link', { name: 'Open its address' }).click()
  await expect(page).toHaveURL(new RegExp(`#/31337/${SECOND}`))

  rmSync(folder, { recursive: true })
  await app.goto('#/')
  await page.reload()
  await expect(app.skipped).toHaveText([`The whole project${folder} is not a folder.`])
})
