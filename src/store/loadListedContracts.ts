import * as v from 'valibot'
import { ganacheNetwork } from '@/core/chain/networks/builtIn'
import { errorMessage } from '@/core/lib/errorMessage'
import { readArtifactFields } from './artifactFields'
import { listedContracts, type SavedContract } from './contracts'
import {
  descriptorsInProject,
  projectHasSource,
  projectNetworks,
  type Skipped,
  skippedInProject,
  skippedSchema,
} from './project'
import { addressSchema, chainIdSchema } from './schemas'

const contractsSchema = v.array(
  v.object({
    chainId: chainIdSchema,
    address: addressSchema,
    name: v.string(),
    group: v.string(),
    description: v.optional(v.string()),
    artifact: v.unknown(),
  }),
)

const listingSchema = v.object({
  contracts: v.unknown(),
  skipped: v.optional(v.array(skippedSchema), []),
  hasSource: v.optional(v.boolean(), false),
  descriptors: v.optional(v.array(v.object({ path: v.string(), text: v.optional(v.string()) }))),
  // A port and not a URL, so that a project's files can never point the page at another machine.
  ganachePort: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1), v.maxValue(65_535))),
})

/**
 * Adds contracts that the local server or the playground offers to the list, in place of earlier ones on their chains.
 * Gives those whose ABI could not be read.
 */
export async function listContracts(listing: unknown): Promise<Skipped[]> {
  const offered = v.parse(contractsSchema, listing)
  if (offered.length === 0) return []
  const listed: SavedContract[] = []
  const unreadable: Skipped[] = []
  for (const { artifact, ...contract } of offered) {
    try {
      listed.push({ ...(await readArtifactFields(JSON.stringify(artifact))), ...contract, abiSource: 'project' })
    } catch (error) {
      const { name, chainId, address } = contract
      unreadable.push({ name, chainId, address, reason: `Its ABI cannot be read. ${errorMessage(error)}` })
    }
  }
  const others = listedContracts.get().filter((old) => !listed.some(({ chainId }) => chainId === old.chainId))
  listedContracts.set([...others, ...listed])
  return unreadable
}

/** The static site ships this file empty; `npm start` and the `callboard` command serve their own. */
export async function loadLocalContracts(): Promise<void> {
  const response = await fetch('./local-contracts.json')
  if (!response.ok) return
  const { contracts, skipped, ganachePort, hasSource, descriptors } = v.parse(listingSchema, await response.json())
  projectHasSource.set(hasSource)
  if (descriptors?.length) descriptorsInProject.set(descriptors)
  if (ganachePort) projectNetworks.set([ganacheNetwork(ganachePort)])
  skippedInProject.set([...skipped, ...(await listContracts(contracts))])
}
