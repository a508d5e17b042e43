import { deflateRawSync } from 'node:zlib'
import { AxeBuilder } from '@axe-core/playwright'
import { expect } from '@playwright/test'
import { WALLET_NAME } from './wallet'

/** A link's `abi` parameter, made without the app's own code. */
export const abiParam = (abi) =>
  `z.${deflateRawSync(typeof abi === 'string' ? abi : JSON.stringify(abi)).toString('base64url')}`

/** Drives one page by the accessible names that the app promises. */
export class App {
  constructor(page, siteUrl, wallet?) {
    this.wallet = wallet
    this.page = page
    this.siteUrl = siteUrl
  }

  goto(fragment = '') {
    return this.page.goto(`${this.siteUrl}${fragment}`)
  }

  /** Opens `{ address, abi }` by link. `params` may name a preset as `abi`, or give `abi: undefined`; `args` is an array. */
  async open({ address, abi }, { chainId = 31337, args, ...params } = {}) {
    const all = { abi: abi && abiParam(abi), args: args && JSON.stringify(args), ...params }
    const query = new URLSearchParams(Object.entries(all).filter(([, value]) => value !== undefined))
    await this.goto(`#/${chainId}/${address}?${query}`)
    await expect(this.region('Contract')).toBeVisible()
  }

  /** From the wallet's side, which spares most tests the loading of RainbowKit. */
  async connect() {
    await expect(this.page.getByRole('button', { name: 'Connect Wallet' })).toBeVisible()
    this.wallet.isConnected = true
    await this.wallet.emit('accountsChanged', [this.wallet.address])
    await expect(this.page.getByRole('button', { name: /^Account/ })).toBeVisible()
  }

  async connectByDialog() {
    await this.page.getByRole('button', { name: 'Connect Wallet' }).click()
    await this.page.getByRole('button', { name: WALLET_NAME }).click()
    await expect(this.page.getByRole('button', { name: /^Account/ })).toBeVisible()
    await expect(this.page.getByRole('dialog')).toBeHidden()
  }

  region(name) {
    return this.page.getByRole('region', { name, exact: true })
  }

  eventRows(name) {
    return this.region('Events').getByRole('row').filter({ hasText: name })
  }

  form(signature) {
    return this.page.getByRole('form', { name: signature, exact: true })
  }

  /** Unfolds a function's form, types into its fields by name, and presses a button if one is given. */
  async fill(signature, fields = {}, button?) {
    const form = this.form(signature)
    const toggle = form.getByRole('heading').first().getByRole('button')
    if ((await toggle.getAttribute('aria-expanded')) === 'false') await toggle.click()
    for (const [name, text] of Object.entries(fields)) await form.getByLabel(name, { exact: true }).fill(String(text))
    // A token's unit is known only once the token has answered.
    if (button && Object.values(fields).some((text) => /\d [A-Z]+$/.test(text)))
      await form.getByText('Calldata').waitFor()
    if (button) await form.getByRole('button', { name: button, exact: true }).click()
    return form
  }

  read(signature, fields) {
    return this.fill(signature, fields, 'Read')
  }

  /** Sends, and waits until the form says Confirmed. */
  async send(signature, fields) {
    const form = await this.fill(signature, fields, 'Send')
    await expect(form.getByRole('status')).toContainText('Confirmed')
    return form
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText())
  }

  async expectAccessible() {
    expect(await this.violations()).toEqual([])
  }

  /** Runs axe's WCAG 2.2 AA and best-practice rules, and those about colour in the dark theme too. */
  async violations() {
    const found = []
    const tagsByTheme = {
      dark: ['cat.color'],
      light: ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa', 'best-practice'],
    }
    for (const [colorScheme, tags] of Object.entries(tagsByTheme)) {
      await this.page.emulateMedia({ colorScheme })
      const { violations } = await new AxeBuilder({ page: this.page })
        .withTags(tags)
        .disableRules('color-contrast-enhanced')
        .setLegacyMode()
        .analyze()
      for (const { id, nodes } of violations)
        found.push(
          ...nodes.map(({ html, failureSummary }) => `${colorScheme} theme, ${id}: ${html}\n${failureSummary}`),
        )
    }
    return found
  }
}
