import { basename, join } from 'node:path'
import { chainIdOf, offersIn } from '../../../src/core/abi/import/offers'
import { isObject, textAt } from '../../../src/core/lib/json'
import type { ArtifactFile, Deployment, Records } from '../records/deployment'
import type { ProjectFiles } from '../records/projectFiles'

type Saved = Deployment & { artifact: ArtifactFile }

/** `Vault_Proxy` holds the bare proxy's ABI, and `Vault`, at the same address, that and the implementation's. */
const PROXY_SUFFIX = /_(Diamond)?Proxy$/

function savedIn(files: ProjectFiles, network: string): Saved[] {
  const paths = files.list(network).filter((path) => path.endsWith('.json') && !basename(path).startsWith('.'))
  const chainId = chainIdOf(
    files.text(join(network, '.chainId'))?.trim() ?? textAt(files.json(join(network, '.chain')), 'chainId'),
  )
  return paths.flatMap((path) => {
    const content = files.json(path)
    const offers = isObject(content) ? offersIn(content, chainId) : []
    if (!isObject(content) || offers.length === 0) {
      // Other tools keep their own notes in deployments/, without a chain id beside them.
      if (chainId) files.skip(path, 'It holds no valid address.')
      return []
    }
    const record = { name: basename(path, '.json'), recordPath: path, recordedAt: files.modifiedAt(path) }
    return offers.map(({ address, chainId }) => ({ ...record, address, chainId, artifact: { path, content } }))
  })
}

/** A proxied contract's file has the proxy's NatSpec and storage layout, but it is the implementation's that apply. */
function withImplementation(saved: Saved, all: ReadonlyMap<string, Saved>): Saved {
  const { path, content } = saved.artifact
  const implementation = all.get(`${saved.name}_Implementation`)
  if (!implementation || implementation.address.toLowerCase() !== textAt(content, 'implementation')?.toLowerCase())
    return saved
  const { userdoc, devdoc, storageLayout } = implementation.artifact.content
  return { ...saved, artifact: { path, content: { ...content, userdoc, devdoc, storageLayout } } }
}

/** deployments/<network>/<name>.json, beside a .chainId file. */
export function readHardhatDeploy(files: ProjectFiles): Records {
  const deployments = files.list('deployments').flatMap((network) => {
    const all = savedIn(files, network)
    const byName = new Map(all.map((saved) => [saved.name, saved]))
    const isBareProxy = ({ name, address }: Saved): boolean =>
      PROXY_SUFFIX.test(name) && byName.get(name.replace(PROXY_SUFFIX, ''))?.address === address
    return all.filter((saved) => !isBareProxy(saved)).map((saved) => withImplementation(saved, byName))
  })
  return { deployments, skipped: [] }
}
