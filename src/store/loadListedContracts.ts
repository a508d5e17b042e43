import * as v from 'valibot'
import { listedContracts, type SavedContract } from './contracts'
import { addressSchema, chainIdSchema } from './schemas'

const listingSchema = v.array(
  v.object({
    chainId: chainIdSchema,
    address: addressSchema,
    name: v.string(),
    group: v.string(),
    description: v.optional(v.string()),
    artifact: v.unknown(),
  }),
)

/** Adds contracts that the local server or the playground offers to the list, in place of earlier ones on their chains. */
export async function listContracts(listing: unknown): Promise<void> {
  const offered = v.parse(listingSchema, listing)
  if (offered.length === 0) return
  const { readArtifactFields } = await import('./artifactFields')
  const listed = await Promise.all(
    offered.map(
      async ({ artifact, ...contract }): Promise<SavedContract> => ({
        ...(await readArtifactFields(JSON.stringify(artifact))),
        ...contract,
        abiSource: 'project',
      }),
    ),
  )
  const others = listedContracts.get().filter((old) => !listed.some(({ chainId }) => chainId === old.chainId))
  listedContracts.set([...others, ...listed])
}

/** The static site ships this file empty; `npm start` and the `callboard` command serve their own. */
export async function loadLocalContracts(): Promise<void> {
  const response = await fetch('./local-contracts.json')
  if (response.ok) await listContracts(v.parse(v.object({ contracts: v.unknown() }), await response.json()).contracts)
}
