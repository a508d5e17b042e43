import type { Plugin } from 'vite'

/** Only scripts from the site's own files run. The user chooses RPC and image hosts, so those stay open. */
function policy(withWalletConnect: boolean): string {
  return [
    "default-src 'none'",
    "script-src 'self'",
    "worker-src 'self'",
    // RainbowKit writes its theme into a style element.
    "style-src 'self' 'unsafe-inline'",
    "font-src 'self'",
    "img-src 'self' data: blob: https: http:",
    `connect-src 'self' https: http:${withWalletConnect ? ' wss:' : ''}`,
    ...(withWalletConnect ? ['frame-src https://verify.walletconnect.org https://verify.walletconnect.com'] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ')
}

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
        attrs: { 'http-equiv': 'Content-Security-Policy', content: policy(withWalletConnect) },
        injectTo: 'head-prepend',
      },
    ],
  }
}
