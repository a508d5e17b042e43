import { expect } from '@playwright/test'
import { folderOf } from '../../support/folders'
import { freePort, startProgram } from '../startProgram'

const ENTER_KEY = '\uE007'

/** WebKitGTK's MiniBrowser behind the gateway at this port, on a virtual display, driven by plain WebDriver. */
export async function startWebKit(gatewayPort, viewport) {
  const screen = `${viewport.width}x${viewport.height}x24`
  const display = await startProgram('Xvfb', ['-displayfd', '1', '-nolisten', 'tcp', '-screen', '0', screen], {
    ready: /^(\d+)\n/m,
  })
  const port = await freePort()
  const driver = await startProgram('WebKitWebDriver', ['--host=127.0.0.1', `--port=${port}`], {
    env: { ...process.env, DISPLAY: `:${display.said}`, HOME: folderOf(), WEBKIT_DISABLE_COMPOSITING_MODE: '1' },
  })

  async function command(path, body?) {
    const init = body && { method: 'POST', body: JSON.stringify(body) }
    const response = await fetch(`http://127.0.0.1:${port}${path}`, init)
    const { value } = await response.json()
    if (!response.ok) throw new Error(`WebDriver's ${path} failed: ${value.error} ${value.message}`)
    return value
  }
  await expect(() => command('/status'), 'the driver listens').toPass({ timeout: 20_000 })

  const gateway = `127.0.0.1:${gatewayPort}`
  const proxy = { proxyType: 'manual', httpProxy: gateway, sslProxy: gateway }
  const { sessionId } = await command('/session', { capabilities: { alwaysMatch: { proxy } } })
  const session = (path, body?) => command(`/session/${sessionId}${path}`, body)
  await session('/window/rect', viewport)
  const evaluate = (script, ...args) => session('/execute/sync', { script: `return (${script})(...arguments)`, args })

  return {
    goto: (url) => session('/url', { url }),
    reload: () => session('/refresh', {}),
    evaluate,
    async element(script, ...args) {
      const [id] = Object.values(await evaluate(script, ...args))
      return {
        click: () => session(`/element/${id}/click`, {}),
        type: (text) => session(`/element/${id}/value`, { text: text.replaceAll('\n', ENTER_KEY) }),
      }
    },
    screenshot: async () => Buffer.from(await session('/screenshot'), 'base64'),
    async stop() {
      await driver.stop()
      await display.stop()
    },
  }
}
