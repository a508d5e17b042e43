import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { getAddress, parseEther } from 'viem'
import { look } from '../../e2e/screens/look'
import { bob } from '../../support/chain'
import { checkLink } from '../../support/signing'
import { COMMAND, expect, test } from './fixtures'
import { foundryProject } from './tools'

const DRY_RUN = 'broadcast/Release.s.sol/31337/dry-run/run-latest.json'

test('a dry run is checked, gated and shown as forge then broadcasts it', async ({
  chain,
  rpcProxy: _proxy,
  openProject,
}) => {
  const project = foundryProject()
  const read = (path) => readFileSync(join(project.folder, path), 'utf8')
  function check(...args) {
    const argv = [COMMAND, 'check', ...args, '--rpc-url', chain.url, '--project', '.', '--json']
    const { status, stdout, stderr } = spawnSync(process.execPath, argv, { cwd: project.folder, encoding: 'utf8' })
    expect(stdout, stderr).not.toBe('')
    return { exitCode: status, ...JSON.parse(stdout) }
  }
  const args = ['--rpc-url', chain.url, '--sig', 'run(address)', bob]
  await project.dryRun('Release', ...args)
  const review = check(DRY_RUN, '--write-expect', 'release.json', '--strict')
  expect([review.exitCode, review.warnings]).toEqual([0, []])
  expect(review.items.at(-1)).toContain('calls make(number: 22) on Factory')

  const app = await openProject(project.folder)
  await app.goto(checkLink(read(DRY_RUN)))
  await expect(app.region('What it does').getByRole('listitem')).toHaveCount(10)
  await expect(app.region('Preview of call 7')).toContainText('1 ETH')
  await expect(app.page.getByRole('alert')).toHaveCount(0)
  await look(app, 'check-foundry', app.region('What it does'))

  await chain.client.mine({ blocks: 3 })
  expect(check(DRY_RUN, '--expect', 'release.json').exitCode).toBe(0)
  await project.script('Release', ...args)
  const { transactions, receipts } = JSON.parse(read(DRY_RUN.replace('dry-run/', '')))
  expect(review.previews.map(({ status, call }) => [status, call.caller, call.target, call.gasUsed])).toEqual(
    receipts.map(({ from, to, contractAddress, gasUsed }) => [
      'success',
      getAddress(from),
      getAddress(to ?? contractAddress),
      String(BigInt(gasUsed)),
    ]),
  )
  const [, gain] = JSON.parse(read('release.json')).changes
  expect([BigInt(gain.amount), await chain.client.getBalance({ address: gain.holder })]).toEqual([
    parseEther('1'),
    parseEther('1'),
  ])
  expect(check(DRY_RUN, '--expect', 'release.json').exitCode).toBe(1)

  // The factory is now one of the project's deployments, and cannot make the same child twice.
  const { from, to, input } = transactions.at(-1).transaction
  writeFileSync(join(project.folder, 'again.json'), JSON.stringify({ from, to, data: input }))
  const again = check('again.json')
  expect(again.summary).toContain('calls make(number: 22) on Factory')
  expect(again.preview.stackTrace).toContainEqual(expect.objectContaining({ function: 'Factory.make' }))
})
