interface Allowances {
  walletConnect: boolean
  webAssembly: boolean
}

/** Only scripts from the site's own files run. The user chooses RPC and image hosts, so those stay open. */
function directives({ walletConnect, webAssembly }: Allowances): string[] {
  return [
    "default-src 'none'",
    `script-src 'self'${webAssembly ? " 'wasm-unsafe-eval'" : ''}`,
    "worker-src 'self'",
    // RainbowKit writes its theme into a style element.
    "style-src 'self' 'unsafe-inline'",
    "font-src 'self'",
    "img-src 'self' data: blob: https: http:",
    `connect-src 'self' https: http:${walletConnect ? ' wss:' : ''}`,
    ...(walletConnect ? ['frame-src https://verify.walletconnect.org https://verify.walletconnect.com'] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ]
}

/** The policy in the page's meta element. It does not reach workers, which are loaded by URL. */
export const pagePolicy = (walletConnect: boolean): string =>
  directives({ walletConnect, webAssembly: false }).join('; ')

/**
 * The policy sent with every file, and so the one that workers are under: the bytecode reader needs WebAssembly.
 * It fits any build, because the page must satisfy its own, narrower policy as well.
 */
export const HEADER_POLICY = [
  ...directives({ walletConnect: true, webAssembly: true }),
  // Safe's app frames the site as a Safe App.
  'frame-ancestors https://app.safe.global',
].join('; ')
