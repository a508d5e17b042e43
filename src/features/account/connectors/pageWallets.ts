import type { Connector } from 'wagmi'

/** wagmi's connector for `window.ethereum`. */
export const isUnannounced = ({ id }: Connector): boolean => id === 'injected'

export const walletName = (connector: Connector): string =>
  isUnannounced(connector) ? 'Browser wallet' : connector.name

/** The wallets in this page. Those that announce themselves set `window.ethereum` too, so it only counts alone. */
export function pageWallets(connectors: readonly Connector[]): Connector[] {
  const announced = connectors.filter((connector) => connector.type === 'injected' && !isUnannounced(connector))
  return announced.length === 0 && 'ethereum' in window ? connectors.filter(isUnannounced) : announced
}
