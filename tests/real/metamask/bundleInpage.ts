import { fileURLToPath } from 'node:url'
import { build } from 'vite'

async function bundle() {
  const [{ output }] = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    build: {
      write: false,
      minify: false,
      lib: { entry: fileURLToPath(new URL('./inpage.js', import.meta.url)), formats: ['iife'], name: 'inpage' },
      // Node's globals stay inside the bundle: on `window` they could hide a fault of the app's.
      rolldownOptions: {
        transform: {
          define: { global: 'globalThis' },
          inject: { process: 'process/browser.js', Buffer: ['buffer', 'Buffer'] },
        },
      },
    },
  })
  return output[0].code
}

let bundled

/** The script that puts MetaMask's provider in a page, and has it talk to the wallet at this URL. */
export async function bundleInpage(walletUrl) {
  bundled ??= bundle()
  return `globalThis.metaMaskUrl = ${JSON.stringify(walletUrl)};\n${await bundled}`
}
