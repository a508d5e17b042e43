import { cpSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { serveSite } from '../../../cli/serveSite'
import { distFolder, expect, test } from '../../support/fixtures'
import { folderOf } from '../../support/folders'
import { demo } from '../../support/samples'
import { startMetaMask } from '../metamask/startMetaMask'
import { Tally } from '../tallyContract'
import { startFirefox } from './firefox'
import { startGateway } from './gateway'
import { userOf } from './user'
import { startWebKit } from './webkit'

/** Runs in the page. Session storage keeps the list through a reload. */
function noteProblems() {
  const note = (problem) =>
    sessionStorage.setItem('problems', `${sessionStorage.getItem('problems') ?? ''}${problem}\n`)
  addEventListener('error', ({ message }) => note(message))
  addEventListener('unhandledrejection', ({ reason }) => note(`${reason} ${reason?.stack}`))
  addEventListener('securitypolicyviolation', (event) => note(`${event.violatedDirective} ${event.blockedURI}`))
}

/** The built site with a script ahead of its own, because plain WebDriver cannot add one. */
function siteWith(script) {
  const folder = folderOf({ 'first.js': script })
  cpSync(distFolder, folder, { recursive: true })
  const index = join(folder, 'index.html')
  writeFileSync(index, readFileSync(index, 'utf8').replace('<script', '<script src="./first.js"></script><script'))
  return serveSite({ folder, port: 0 })
}

const inBrowser = (startBrowser) =>
  test.extend({
    async wallet({ chain }, use) {
      const metaMask = await startMetaMask(chain)
      await use(metaMask)
      await metaMask.stop()
    },

    /** The browser on the first screen. The test fails on an uncaught error or a policy violation. */
    async tab({ chain, wallet, viewport }, use, info) {
      const site = await siteWith(`(${noteProblems})();\n${wallet.script}`)
      const asTheyAre = [site.url, wallet.url].map((url) => [new URL(url).origin, new URL(url).origin])
      const gateway = await startGateway({ ...Object.fromEntries(asTheyAre), 'http://127.0.0.1:8545': chain.url })
      const tab = await startBrowser(gateway.port, viewport)
      try {
        await tab.goto(site.url)
        expect(gateway.passed, 'even loopback goes through the gateway').toContain(site.url)
        await use({ ...tab, siteUrl: site.url })
        writeFileSync(info.outputPath('last.png'), await tab.screenshot())
        expect(await tab.evaluate(() => sessionStorage.getItem('problems'))).toBeNull()
      } finally {
        await tab.stop()
        await Promise.all([gateway.stop(), site.stop()])
      }
    },
  })

const button = (name) => ['button', name]
const FORM = ['form', 'add(uint256)']
const STATUS = ['[role=status], output']
const COUNT = [['form', 'count()'], STATUS]
const ACTIVITY = ['section', 'Activity']

for (const [name, startBrowser] of Object.entries({ Firefox: startFirefox, WebKit: startWebKit })) {
  inBrowser(startBrowser)(`the main job works in ${name}, with MetaMask`, async ({ tab, chain, wallet }, info) => {
    const user = userOf(tab)
    const tally = await chain.deploy(Tally)
    const unknown = await chain.deploy(demo.LeakyVault)

    await user.type('Local', ['select', 'Network'])
    await user.type(tally.address, ['input', 'Contract address'])
    await user.type(
      'function add(uint256 amount)\nfunction count() view returns (uint256)\nevent Added(address indexed by, uint256 amount)',
      ['textarea', 'ABI'],
    )
    await user.sees(/2 functions/, ['main'])
    writeFileSync(info.outputPath('first.png'), await tab.screenshot())
    await user.click(['main'], ['button[type=submit]', 'Open'])
    await user.sees(/^0/, ...COUNT)

    await user.click(button('Connect Wallet'))
    await user.click(['[role=dialog]'], button('MetaMask'))
    await user.seesNo(['[role=dialog]'])
    await user.type('5', FORM, ['input, textarea', 'amount'])
    await user.click(FORM, button('Preview'))
    await user.sees(/Added/, FORM, ['[role=tree]', 'Call tree'])

    await user.click(FORM, button('Send'))
    await wallet.reject()
    await user.sees(/Rejected/, FORM, STATUS)

    await chain.client.setAutomine(false)
    await user.click(FORM, button('Send'))
    const pending = await wallet.approve()
    await user.sees(/Pending/, FORM, STATUS)
    await wallet.speedUp(pending)
    await chain.client.mine({ blocks: 1 })
    await user.sees(/Sped up/, FORM, STATUS)
    await user.sees(/^5/, ...COUNT)
    await user.sees(/Added/, ['section', 'Events'], ['tr, [role=row]'])
    writeFileSync(info.outputPath('sent.png'), await tab.screenshot())

    await user.click(FORM, button('Send'))
    const unwanted = await wallet.approve()
    await user.sees(/Pending/, ACTIVITY)
    await tab.reload()
    await user.sees(/Pending/, ACTIVITY)
    await wallet.cancel(unwanted)
    await chain.client.mine({ blocks: 1 })
    await user.sees(/Cancelled/, ACTIVITY)

    await chain.client.setAutomine(true)
    await user.click(FORM, button('Send'))
    await wallet.approve()
    await user.sees(/Confirmed/, FORM, STATUS)
    await tally.write('close')
    await user.click(FORM, button('Send'))
    await user.click(FORM, button('Send anyway'))
    await wallet.approve()
    await user.sees(/Reverted.*The tally is closed/, FORM, STATUS)
    expect(await tally.read('count')).toBe(10n)

    // With no ABI, the functions come from the bytecode reader, which needs WebAssembly in a worker.
    await tab.goto(`${tab.siteUrl}#/31337/${unknown.address}`)
    await user.sees(/withdraw/, ['form', 'withdraw()'])
  })
}
