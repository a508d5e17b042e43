import { createRequire } from 'node:module'

const require = createRequire(import.meta.url)
const artifact = (path) => require(`@safe-global/safe-smart-account/build/artifacts/contracts/${path}.json`)

/** Safe 1.5.0, as `deployMultisig` takes a release. */
export const safe150 = {
  singleton: artifact('Safe.sol/Safe'),
  proxy: artifact('proxies/SafeProxy.sol/SafeProxy'),
  handler: artifact('handler/CompatibilityFallbackHandler.sol/CompatibilityFallbackHandler'),
  multiSend: artifact('libraries/MultiSendCallOnly.sol/MultiSendCallOnly'),
  multiSendAddress: '0xA83c336B20401Af773B6219BA5027174338D1836',
}
