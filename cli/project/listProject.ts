import { statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { isObject, type JsonObject } from '../../src/core/lib/json'
import { findDeployments } from './findDeployments'
import type { Listing } from './records/listing'

/** The list holds these and no more. Source is sent on demand, for one contract at a time. */
const SHARED_KEYS = ['abi', 'userdoc', 'devdoc', 'storageLayout']

const NOTHING_FOUND =
  'No deployment was found. Callboard looks in broadcast/ (Foundry), deployments/ and ignition/deployments/ (Hardhat), and build/contracts/ (Truffle).'

export function sharedPart(artifact: JsonObject): object {
  const { metadata } = artifact
  // Foundry keeps the NatSpec in the metadata.
  const all = { ...(isObject(metadata) && isObject(metadata.output) && metadata.output), ...artifact }
  return Object.fromEntries(Object.entries(all).filter(([key]) => SHARED_KEYS.includes(key)))
}

/** A project's deployments, as the page gets them. */
export function listProject(folder: string): Listing {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`${folder} is not a folder.`)
  const group = basename(resolve(folder))
  const { deployments, skipped, ganachePort } = findDeployments(folder)
  const contracts = deployments.map(({ chainId, address, name, artifact }) => ({
    chainId,
    address,
    name,
    group,
    artifact: sharedPart(artifact.content),
  }))
  const isEmpty = contracts.length === 0 && skipped.length === 0
  return { contracts, skipped: isEmpty ? [{ name: group, reason: NOTHING_FOUND }] : skipped, ganachePort }
}
