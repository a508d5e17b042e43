import * as v from 'valibot'
import type { AbiSources } from '@/core/contract/abiSources'
import { collection } from './collection'
import { addressId, addressSchema, hexSchema, webUrlSchema } from './schemas'
import { setting } from './settings'

/** Whether Sourcify and Etherscan may be asked; unset until the user has answered. */
export const lookupConsentSetting = setting('lookupConsent', v.boolean())
export const etherscanKeySetting = setting('etherscanKey', v.string())
/** Takes the place of the public IPFS gateways. */
export const ipfsGatewaySetting = setting('ipfsGateway', webUrlSchema)

/** ABIs fetched from outside, by `addressId`. They are kept apart from the user's own, which they never replace. */
export const fetchedAbis = collection(
  'fetchedAbis',
  v.object({
    /** The ABI holds only for as long as this is the address's code. */
    codeHash: hexSchema,
    source: v.picklist(['sourcify', 'etherscan', 'chain']),
    abi: v.string(),
    name: v.optional(v.string()),
    storageLayout: v.optional(v.unknown()),
  }),
)

/** `fetchedAbis` on one chain. What was verified for some code holds for the same code anywhere. */
export function fetchedAbiCache(chainId: number): AbiSources['cache'] {
  return {
    get(address, codeHash) {
      const here = fetchedAbis.get().get(addressId(chainId, address))
      if (here?.codeHash === codeHash) return here
      return [...fetchedAbis.get().values()].find((each) => each.codeHash === codeHash && each.source !== 'chain')
    },
    put: (address, abi) => void fetchedAbis.put(addressId(chainId, address), abi),
  }
}

/** What ran behind each proxy when the user last saw it, by network key and address. */
export const seenImplementations = collection(
  'seenImplementations',
  v.object({
    addresses: v.array(addressSchema),
    /** False when more code may have stood behind these. */
    isComplete: v.boolean(),
    isEphemeral: v.boolean(),
  }),
  ({ isEphemeral }) => isEphemeral,
)
