import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'
import { App } from '../../support/app'
import { test as base, expect } from '../../support/fixtures'

export { expect }

export const COMMAND = fileURLToPath(new URL('../../../dist-cli/callboard.js', import.meta.url))

/** The page of the built command, and what the command printed. */
class ProjectApp extends App {
  get links() {
    return this.page.getByRole('navigation', { name: 'Workspace' }).locator('a[href*="/0x"]')
  }

  get skipped() {
    return this.region('Skipped in your project').getByRole('listitem')
  }

  /** Each listed contract as `<chain id> <name>`, sorted. */
  async listed() {
    const { contracts } = await (await fetch(`${this.siteUrl}local-contracts.json`)).json()
    return contracts.map(({ chainId, name }) => `${chainId} ${name}`).sort()
  }

  /** Opens a listed contract from the sidebar. */
  async choose(name, index = 0) {
    await this.links
      .filter({ has: this.page.getByText(name, { exact: true }) })
      .nth(index)
      .click()
    await expect(this.region('Contract')).toContainText(name)
  }

  /** The value of a getter without arguments, which the page reads by itself. */
  value(signature) {
    return this.form(signature).getByRole('status')
  }
}

export const test = base.extend({
  /** Runs `callboard <folder>`, and opens its first screen. */
  async openProject({ page, pageProblems: _problems }, use) {
    const children = []
    await use(async (folder) => {
      const child = spawn(process.execPath, [COMMAND, '--port', '0', folder])
      children.push(child)
      const app = new ProjectApp(page)
      app.terminal = ''
      app.siteUrl = await new Promise((resolve, reject) => {
        child.once('exit', () => reject(new Error(`The command ended early: ${app.terminal}`)))
        for (const stream of [child.stdout, child.stderr]) {
          stream.on('data', (chunk) => {
            app.terminal += chunk
            const url = /Callboard is at (\S+)\s/.exec(app.terminal)?.[1]
            if (url) resolve(url)
          })
        }
      })
      await app.goto()
      return app
    })
    await Promise.all(children.filter((child) => child.kill()).map((child) => once(child, 'exit')))
  },
})
