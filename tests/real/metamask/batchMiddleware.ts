import { createRequire } from 'node:module'
import { NETWORK_CLIENT_ID } from './controllers'

const require = createRequire(import.meta.url)
const { createAsyncMiddleware } = require('@metamask/json-rpc-engine')

/** MetaMask's own EIP-5792 methods, wired to its controllers as the extension does, with its remote services off. */
export function batchMiddleware({ messenger, transactions, blockTracker }, getAccounts) {
  const eip5792 = require('@metamask/eip-5792-middleware')
  const hooks = {
    addTransaction: (...args) => transactions.addTransaction(...args),
    addTransactionBatch: (request) => transactions.addTransactionBatch(request),
    isAtomicBatchSupported: (request) => transactions.isAtomicBatchSupported(request),
    getDismissSmartAccountSuggestionEnabled: () => false,
    getIsSmartTransaction: () => false,
    getSendBundleSupportedChains: async () => ({}),
    isAuxiliaryFundsSupported: () => false,
    isRelaySupported: async () => false,
    validateSecurity: async () => {},
  }
  const wiring = {
    getAccounts,
    getCapabilities: (address, chainIds) => eip5792.getCapabilities(hooks, messenger, address, chainIds),
    getCallsStatus: (id) => eip5792.getCallsStatus(messenger, id),
    async processSendCalls(params, request) {
      await blockTracker.checkForLatestBlock()
      return eip5792.processSendCalls(hooks, messenger, params, { ...request, networkClientId: NETWORK_CLIENT_ID })
    },
  }
  const methods = {
    wallet_getCapabilities: eip5792.walletGetCapabilities,
    wallet_getCallsStatus: eip5792.walletGetCallsStatus,
    wallet_sendCalls: eip5792.walletSendCalls,
  }
  return createAsyncMiddleware(
    (request, response, next) => methods[request.method]?.(request, response, wiring) ?? next(),
  )
}
