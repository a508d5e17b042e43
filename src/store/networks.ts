import * as v from 'valibot'
import type { NetworkConfig } from '@/core/chain/network'
import { collection } from './collection'
import { chainIdSchema, webUrlSchema } from './schemas'
import { setting } from './settings'

/** Networks that the user added or changed, by chain id. */
export const savedNetworks = collection<NetworkConfig>(
  'networks',
  v.object({
    chainId: chainIdSchema,
    name: v.string(),
    currency: v.object({
      symbol: v.string(),
      decimals: v.pipe(v.number(), v.integer(), v.minValue(0), v.maxValue(36)),
      baseUnit: v.string(),
    }),
    rpcUrls: v.pipe(v.array(webUrlSchema), v.minLength(1)),
    apiUrl: v.optional(webUrlSchema),
    fixedFeeLimit: v.optional(v.pipe(v.number(), v.safeInteger(), v.minValue(1))),
    explorerUrl: v.optional(webUrlSchema),
    blockTime: v.pipe(v.number(), v.minValue(0)),
    testnet: v.boolean(),
  }),
)

/** By chain id. A setting, and no part of the saved network, so that a key cannot leave with an export. */
export const apiKeysSetting = setting('apiKeys', v.record(v.string(), v.string()))
