// Writes the bundled lists in contracts-abi: node --import tsx scripts/bundleSignatures.ts
import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { collectDeployments } from './bundle/collectDeployments'
import { collectSignatures } from './bundle/collectSignatures'

const paths = Object.entries({ ...collectSignatures(), deployments: collectDeployments() }).map(([name, list]) => {
  const path = `contracts-abi/${name}.json`
  writeFileSync(path, JSON.stringify(list, null, 2))
  return path
})
execFileSync('npx', ['biome', 'format', '--write', ...paths], { stdio: 'inherit' })
