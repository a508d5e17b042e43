import * as v from 'valibot'
import type { NetworkConfig } from '@/core/chain/network'
import type { DescriptorFile } from '@/core/review/descriptors/descriptorFile'
import { observable } from './observable'
import { addressSchema, chainIdSchema } from './schemas'

export const skippedSchema = v.object({
  name: v.string(),
  reason: v.string(),
  chainId: v.optional(chainIdSchema),
  address: v.optional(addressSchema),
})

export type Skipped = v.InferOutput<typeof skippedSchema>

/** The contracts and files of the command's project that could not be listed. */
export const skippedInProject = observable<readonly Skipped[]>([])

/** Where the command's project expects its local node. It is not saved, and the user's own settings win. */
export const projectNetworks = observable<readonly NetworkConfig[]>([])

/** The ERC-7730 descriptors in the command's project. */
export const descriptorsInProject = observable<readonly DescriptorFile[]>([])

/** Whether the command serves a project, and so can be asked for source. */
export const projectHasSource = observable(false)
