import puppeteer from 'puppeteer-core'
import { findOnPath } from '../../../scripts/systemPackages'

/** Firefox behind the gateway at this port. Puppeteer's own profile has telemetry and updates off. */
export async function startFirefox(gatewayPort, viewport) {
  const browser = await puppeteer.launch({
    browser: 'firefox',
    executablePath: findOnPath('firefox-esr', 'firefox'),
    defaultViewport: viewport,
    extraPrefsFirefox: {
      'network.proxy.type': 1,
      'network.proxy.http': '127.0.0.1',
      'network.proxy.http_port': gatewayPort,
      'network.proxy.ssl': '127.0.0.1',
      'network.proxy.ssl_port': gatewayPort,
      'network.proxy.allow_hijacking_localhost': true,
      'network.proxy.allow_bypass': false,
      'network.proxy.failover_direct': false,
      'network.dns.disabled': true,
      'ui.prefersReducedMotion': 1,
    },
  })
  const [page] = await browser.pages()
  return {
    goto: (url) => page.goto(url),
    reload: () => page.reload(),
    evaluate: (script, ...args) => page.evaluate(script, ...args),
    async element(script, ...args) {
      const handle = await page.evaluateHandle(script, ...args)
      return { click: () => handle.click(), type: (text) => handle.type(text) }
    },
    screenshot: () => page.screenshot(),
    stop: () => browser.close(),
  }
}
