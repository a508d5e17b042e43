import { execFile, execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from '@playwright/test'
import { createPublicClient, http } from 'viem'
import { deployDemo } from '../../../demo/deploy'
import { findChromium } from '../../../scripts/findChromium'
import { App } from '../../support/app'
import { alice, bob, startChain } from '../../support/chain'
import { folderOf } from '../../support/folders'
import { demo } from '../../support/samples'
import { TestWallet } from '../../support/wallet'

const NODE_URL = 'http://127.0.0.1:8545'
/** The demo's first contract. */
const COUNTER = '0x5FbDB2315678afecb367f032d93F642f64180aa3'
const { version } = JSON.parse(readFileSync('package.json', 'utf8'))

test.use({
  launchOptions: {
    executablePath: findChromium(),
    args: ['--host-resolver-rules=MAP 127.0.0.1 127.0.0.1, MAP * ~NOTFOUND', '--disable-gpu'],
  },
})

// What `npm run` exports would make the nested npm act on this checkout.
const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/.test(name))),
  // This checkout's own install left every package in npm's cache.
  npm_config_prefer_offline: 'true',
  npm_config_audit: 'false',
  npm_config_update_notifier: 'false',
}
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, env, encoding: 'utf8' })
const answers = (url) => fetch(url).then(Boolean, () => false)

/** Starts a command as a terminal would, in a process group of its own, and waits for the site's address. */
async function serve(cwd, command, ...args) {
  expect(await answers(NODE_URL), 'these tests need port 8545 to be free').toBe(false)
  const child = spawn(command, args, { cwd, env, detached: true, stdio: ['ignore', 'pipe', 'inherit'] })
  const pressCtrlC = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGINT')
  process.once('exit', pressCtrlC)
  let output = ''
  const url = await new Promise((resolve, reject) => {
    child.once('exit', () => reject(new Error(`It ended early: ${output}`)))
    child.stdout.on('data', (chunk) => {
      output += chunk
      const address = /Callboard is at (\S+)\s/.exec(output)?.[1]
      if (address) resolve(address)
    })
  })
  async function expectCleanStop() {
    pressCtrlC()
    await once(child, 'exit')
    await expect.poll(() => Promise.all([answers(url), answers(NODE_URL)])).toEqual([false, false])
  }
  return { url, output, expectCleanStop }
}

/** With the demo account, and then with a wallet. */
async function doMainJob(page, url) {
  const wallet = new TestWallet(page.context(), { chainId: 31337, url: NODE_URL })
  await wallet.install()
  const app = new App(page, url)
  await app.goto()
  await page
    .getByRole('navigation', { name: 'Workspace' })
    .getByRole('link', { name: /^Counter/ })
    .click()
  await page.getByRole('button', { name: 'Use demo account' }).click()
  await app.send('increment()')

  await page.getByRole('button', { name: /^Account/ }).click()
  await page.getByRole('menuitem', { name: 'Use a wallet instead' }).click()
  await page.getByRole('button', { name: 'Test Wallet' }).click()
  await expect(page.getByRole('button', { name: /^Account/ })).toBeVisible()
  await app.send('add(uint256)', { amount: 41 })
  expect(wallet.sent).toHaveLength(1)

  await expect(app.form('count()').getByRole('status')).toHaveText(/^42/)
  await expect(app.region('Events').getByRole('row').filter({ hasText: 'Incremented' })).toHaveCount(2)
  const node = createPublicClient({ transport: http(NODE_URL) })
  expect(await node.readContract({ address: COUNTER, abi: demo.Counter.abi, functionName: 'count' })).toBe(42n)
}

function install(source) {
  const folder = folderOf({
    'package.json': { private: true, type: 'module' },
    'read/deployments/sepolia/.chainId': '11155111',
    'mine/deployments/sepolia/.chainId': '11155111',
    'mine/deployments/sepolia/MyVault.json': { address: COUNTER, abi: demo.Vault.abi },
  })
  run(folder, 'npm', 'install', '--loglevel=error', source)
  return folder
}

let tarballFolder

/** Packed and installed once, for every test that needs it. */
function installedTarball() {
  tarballFolder ??= install(packAsBuilt())
  return tarballFolder
}

async function useInstalled(page, folder) {
  const command = join(folder, 'node_modules/.bin/callboard')
  expect(run(folder, command, '--version').trim()).toBe(version)
  expect(run(folder, command, '--help')).toContain('Usage: callboard')

  const site = await serve(folder, command, '--demo', '--port', '0', 'mine')
  expect(site.output).toContain('Found 1 deployed contract in mine.')
  await doMainJob(page, site.url)
  await page.getByRole('link', { name: /^MyVault/ }).click()
  await expect(page.getByRole('form', { name: 'withdraw(uint256)' })).toBeVisible()
  await site.expectCleanStop()
}

/**
 * Packs a copy of this checkout as it is built. In place, `npm pack` would run `prepare`, and so build
 * dist/ again under the other suites. The install from a git URL is the test of `prepare`.
 */
function packAsBuilt() {
  const folder = folderOf()
  const isCopied = (path) => !['.git', 'node_modules', 'test-results'].includes(basename(path))
  cpSync('.', folder, { recursive: true, filter: isCopied })
  run(folder, 'npm', 'pkg', 'delete', 'scripts.prepare')
  return join(folder, run(folder, 'npm', 'pack', '--loglevel=error').trim())
}

test('the tarball, installed elsewhere, runs the main job', async ({ page }) => {
  await useInstalled(page, installedTarball())
})

test.describe('the tarball, without a browser', () => {
  const at = {}
  let chain

  test.beforeAll(async () => {
    chain = await startChain()
    const node = { request: (method, params) => chain.client.request({ method, params }) }
    for (const { name, address } of await deployDemo(node, demo)) at[name] = address
  })
  test.afterAll(() => chain.stop())

  /** Asynchronous, since anvil stalls once this process stops reading its log. */
  function runInstalled(command, args) {
    const options = {
      cwd: installedTarball(),
      env: { ...env, FORCE_COLOR: '0', ETH_RPC_URL: chain.url },
      timeout: 60_000,
    }
    return new Promise((done) => {
      const child = execFile(command, args, options, (_, stdout, stderr) =>
        done({ status: child.exitCode, stdout, stderr }),
      )
    })
  }

  test('answers in the terminal, with an exit code for each outcome', async () => {
    const callboard = (...args) => runInstalled('node_modules/.bin/callboard', args)
    const { transactionHash } = await chain.at(at.DemoToken, demo.DemoToken.abi).write('mint', [bob, 2_500_000n])
    const said = (status, text) => ({ status, stdout: expect.stringContaining(text), stderr: '' })

    expect(await callboard('read', at.DemoToken, 'balanceOf', bob)).toMatchObject(said(0, '2500000 (2.5 DUSD)'))
    expect(await callboard('tx', transactionHash)).toMatchObject(said(0, '+2.5 DUSD'))
    expect(await callboard('preview', at.UpgradeableProxy, 'increment()')).toMatchObject(said(0, 'DELEGATECALL'))
    expect(await callboard('preview', at.DemoToken, 'transfer', alice, '3 DUSD', '--from', bob)).toMatchObject(
      said(1, 'Would revert'),
    )
    expect(await callboard('read', at.DemoToken, 'nope')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('nope'),
    })
    expect(await callboard('preview', at.CarelessCaller, 'ignoreCall()', '--strict')).toMatchObject(
      said(3, 'Swallowed failure'),
    )
  })

  test('still serves a lone folder named read', async () => {
    const child = spawn('node_modules/.bin/callboard', ['read', '--port', '0'], { cwd: installedTarball(), env })
    const [output] = await once(child.stdout, 'data')
    child.kill()
    expect(String(output)).toContain('Found 0 deployed contracts in read.')
  })

  test('is a library whose examples compile, run and print what they say', async () => {
    const folder = installedTarball()
    const types = readFileSync(join(folder, 'node_modules/callboard/dist-cli/types/index.d.ts'), 'utf8')
    const documented = [...types.matchAll(/@example\n(.*?) \*\/\nexport declare const (\w+)/gs)]
    const names = documented.map(([, , name]) => name)
    const exported = run(
      folder,
      'node',
      '-e',
      "import('callboard').then((all) => console.log(Object.keys(all).join()))",
    )
    const errors = [...types.matchAll(/^export \{ (\w+Error) \}/gm)].map(([, name]) => name)
    expect(exported.trim()).toBe([...names, ...errors].toSorted().join())

    const examples = documented.map(([, code]) => code.replace(/^ \* /gm, '')).join('')
    const source = `import { ${names} } from 'callboard'
      ${examples.replace(NODE_URL, chain.url)}
      // @ts-expect-error An address is not any string, which shows that the types did resolve.
      const wrong: typeof call.to = 'nobody'`
    writeFileSync(join(folder, 'consumer.ts'), source)
    run(
      folder,
      resolve('node_modules/.bin/tsc'),
      'consumer.ts',
      '--strict',
      '--module',
      'nodenext',
      '--skipLibCheck',
      'false',
    )
    const promised = [...examples.matchAll(/ \/\/ (.*)/g)].map(([, text]) => `${text}\n`).join('')
    expect(await runInstalled('node', ['consumer.js'])).toEqual({ status: 0, stdout: promised, stderr: '' })
  })
})

test('the last commit, installed from a git URL, runs the main job', async ({ page }) => {
  await useInstalled(
    page,
    install(`git+${pathToFileURL(process.cwd())}#${run('.', 'git', 'rev-parse', 'HEAD').trim()}`),
  )
})

test('npm start, on a fresh clone of the last commit, runs the main job', async ({ page }) => {
  const folder = folderOf()
  run('.', 'git', 'clone', '--quiet', '.', folder)
  const site = await serve(folder, 'npm', 'start')
  await doMainJob(page, site.url)
  await site.expectCleanStop()
})
