import * as deployments from '@safe-global/safe-deployments'

const VERSIONS = ['1.1.1', '1.3.0', '1.4.1', '1.5.0']

/** zkSync's builds are for another machine than the EVM, so no preview could run them. */
const isForEvm = (type) => type !== 'zksync'

const evmDeployments = (asset) => Object.entries(asset?.deployments ?? {}).filter(([type]) => isForEvm(type))

function codeHashes(finders, versions = VERSIONS) {
  const assets = finders.flatMap((find) => versions.map((version) => find({ version })))
  return [...new Set(assets.flatMap(evmDeployments).map(([, { codeHash }]) => codeHash))]
}

/** Each MultiSendCallOnly. `firstOn` lists the chains that prefer it to its version's canonical one. */
function callOnly(version) {
  const asset = deployments.getMultiSendCallOnlyDeployments({ version })
  const addresses = evmDeployments(asset).map(([, { address }]) => address)
  const firstOf = (listed) => [listed].flat().find((address) => addresses.includes(address))
  return evmDeployments(asset).map(([type, { address }]) => ({
    version,
    address,
    firstOn: Object.entries(asset.networkAddresses)
      .filter(([, listed]) => type !== 'canonical' && firstOf(listed) === address)
      .map(([chainId]) => Number(chainId)),
  }))
}

/** What src/core/chain/safe/libraryTable.json holds, from the installed @safe-global/safe-deployments. */
export function libraryTable() {
  const [before, since] = [VERSIONS.slice(0, -1), VERSIONS.slice(-1)]
  return {
    codeHashes: {
      MultiSendCallOnly: codeHashes([deployments.getMultiSendCallOnlyDeployments], before),
      MultiSend: codeHashes([deployments.getMultiSendDeployments], before),
      'MultiSendCallOnly 1.5.0': codeHashes([deployments.getMultiSendCallOnlyDeployments], since),
      'MultiSend 1.5.0': codeHashes([deployments.getMultiSendDeployments], since),
      SignMessageLib: codeHashes([deployments.getSignMessageLibDeployments]),
      SafeMigration: codeHashes([deployments.getSafeMigrationDeployments, deployments.getSafeToL2MigrationDeployments]),
    },
    callOnly: VERSIONS.flatMap(callOnly),
  }
}
