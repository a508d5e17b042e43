import { createRequire } from 'node:module'
import { concat, hexToBytes, numberToHex, toBytes, toHex } from 'viem'

// MetaMask's ES modules are written for a bundler; its CommonJS ones load in Node.
const require = createRequire(import.meta.url)
const { ApprovalController } = require('@metamask/approval-controller')
const { GasFeeController } = require('@metamask/gas-fee-controller')
const { Messenger, MOCK_ANY_NAMESPACE } = require('@metamask/messenger')
const { NetworkController } = require('@metamask/network-controller')
const { TransactionController } = require('@metamask/transaction-controller')

export const NETWORK_CLIENT_ID = 'local'

/** The transaction controller asks MetaMask's fee service which chains are rollups, and has no setting to stop that. */
function keepFetchOnLoopback() {
  const usual = globalThis.fetch
  globalThis.fetch = (resource, options) => {
    const { hostname } = new URL(resource.url ?? resource)
    return hostname === '127.0.0.1'
      ? usual(resource, options)
      : Promise.reject(new Error(`${hostname} is not loopback`))
  }
  return () => Object.assign(globalThis, { fetch: usual })
}

/** MetaMask's servers name, and sign, the contract that an account may upgrade to. The test's key signs in their place. */
async function upgradeFlags(chain, { account }, address) {
  const chainId = numberToHex(chain.chainId)
  const signature = await account.signMessage({ message: { raw: concat([address, toHex(toBytes(chain.chainId))]) } })
  return { confirmations_eip_7702: { supportedChains: [chainId], contracts: { [chainId]: [{ address, signature }] } } }
}

async function startNetwork(messenger, chain) {
  const chainId = numberToHex(chain.chainId)
  const configuration = {
    chainId,
    name: 'Local',
    nativeCurrency: 'ETH',
    blockExplorerUrls: [],
    defaultRpcEndpointIndex: 0,
    rpcEndpoints: [{ type: 'custom', networkClientId: NETWORK_CLIENT_ID, url: chain.url }],
  }
  const network = new NetworkController({
    messenger,
    infuraProjectId: 'unused',
    getRpcServiceOptions: () => ({ fetch, btoa }),
    getBlockTrackerOptions: () => ({ pollingInterval: 500 }),
    state: {
      selectedNetworkClientId: NETWORK_CLIENT_ID,
      networksMetadata: {},
      networkConfigurationsByChainId: { [chainId]: configuration },
    },
  })
  await network.initializeProvider()
  return network
}

/** MetaMask's own controllers, for one chain and one key, with every remote service off. `upgradeTo` lets it batch. */
export async function startControllers({ chain, key, getPermittedAccounts, upgradeTo }) {
  const restoreFetch = keepFetchOnLoopback()
  const messenger = new Messenger({ namespace: MOCK_ANY_NAMESPACE })
  const account = {
    id: 'only',
    type: 'eip155:eoa',
    address: key.account.address.toLowerCase(),
    metadata: { keyring: { type: 'HD Key Tree' } },
  }
  messenger.registerActionHandler('AccountsController:getSelectedAccount', () => account)
  messenger.registerActionHandler('AccountsController:getState', () => ({
    internalAccounts: { accounts: { account } },
  }))
  const remoteFeatureFlags = upgradeTo ? await upgradeFlags(chain, key, upgradeTo) : {}
  messenger.registerActionHandler('RemoteFeatureFlagController:getState', () => ({ remoteFeatureFlags }))
  messenger.registerActionHandler('PreferencesController:getState', () => ({ useTransactionSimulations: false }))

  const network = await startNetwork(messenger, chain)
  const { provider, blockTracker } = network.getNetworkClientById(NETWORK_CLIENT_ID)
  const getCurrentNetworkEIP1559Compatibility = () => network.getEIP1559Compatibility(NETWORK_CLIENT_ID)
  const approvals = new ApprovalController({ messenger, showApprovalRequest() {} })
  const fees = new GasFeeController({
    messenger,
    getProvider: () => provider,
    getCurrentNetworkEIP1559Compatibility,
    getCurrentNetworkLegacyGasAPICompatibility: () => false,
    EIP1559APIEndpoint: '',
  })
  fees.disableNonRPCGasFeeApis()
  const transactions = new TransactionController({
    messenger,
    getCurrentNetworkEIP1559Compatibility,
    getGasFeeEstimates: (options) => fees.fetchGasFeeEstimates(options),
    getNetworkClientRegistry: () => network.getNetworkClientRegistry(),
    getNetworkState: () => network.state,
    getPermittedAccounts,
    sign: async (transaction) => transaction.sign(hexToBytes(key.privateKey)),
    publicKeyEIP7702: key.account.address,
    disableSwaps: true,
    incomingTransactions: { isEnabled: () => false },
    isFirstTimeInteractionEnabled: () => false,
    isSimulationEnabled: () => false,
  })

  async function stop() {
    transactions.destroy()
    fees.destroy()
    await network.destroy()
    restoreFetch()
  }
  return { messenger, provider, blockTracker, approvals, transactions, stop }
}
