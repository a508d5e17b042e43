import type { Plugin } from 'vite'
import { pagePolicy } from '../../cli/contentSecurityPolicy.ts'

/** A meta element, because a static host may not let anyone set headers. The dev server needs inline script. */
export function contentSecurityPolicy(): Plugin {
  let withWalletConnect = false
  return {
    name: 'content-security-policy',
    apply: 'build',
    configResolved({ env }) {
      withWalletConnect = Boolean(env.VITE_WALLETCONNECT_PROJECT_ID)
    },
    transformIndexHtml: () => [
      {
        tag: 'meta',
        attrs: { 'http-equiv': 'Content-Security-Policy', content: pagePolicy(withWalletConnect) },
        injectTo: 'head-prepend',
      },
    ],
  }
}
