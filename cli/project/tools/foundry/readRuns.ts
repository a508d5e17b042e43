import { basename, dirname, join } from 'node:path'
import { chainIdOf } from '../../../../src/core/abi/import/offers'
import { valueAt } from '../../../../src/core/lib/json'
import type { ProjectFiles } from '../../records/projectFiles'
import { foundryFolders } from './folders'

/** One run of a script on one chain. */
export interface Run {
  path: string
  chainId: number | undefined
  /** In milliseconds. */
  time: number
  transactions: readonly unknown[]
  receipts: readonly unknown[]
}

/** Older versions of forge write seconds, and newer ones milliseconds. */
const MAX_SECONDS = 1e11

/** `<script>/<chain id>/<function>-latest.json`, or `multi/<script>-latest/<function>.json`. */
function latestPaths(files: ProjectFiles, folder: string): string[] {
  const isMulti = basename(dirname(folder)) === 'multi'
  if (isMulti && !folder.endsWith('-latest')) return []
  return files.list(folder).filter((path) => path.endsWith(isMulti ? '.json' : '-latest.json'))
}

function runsIn(files: ProjectFiles, path: string): Run[] {
  const document = files.json(path)
  if (document === undefined) return []
  const deployments = valueAt(document, 'deployments')
  return (Array.isArray(deployments) ? deployments : [document]).flatMap((run) => {
    const [transactions, receipts] = [valueAt(run, 'transactions'), valueAt(run, 'receipts')]
    if (!Array.isArray(transactions) || !Array.isArray(receipts)) {
      return files.skip(path, 'It is not a broadcast: it lacks transactions or receipts.') ?? []
    }
    const stamp = Number(valueAt(run, 'timestamp') || valueAt(document, 'timestamp'))
    const time = stamp > 0 ? stamp * (stamp < MAX_SECONDS ? 1000 : 1) : files.modifiedAt(path)
    const chainId = chainIdOf(valueAt(run, 'chain')) ?? chainIdOf(basename(dirname(path)))
    return [{ path, chainId, time, transactions, receipts }]
  })
}

/** The latest run of each function of each script, oldest first. */
export function readRuns(files: ProjectFiles): Run[] {
  const scripts = foundryFolders(files, 'broadcast').flatMap((folder) => files.list(folder))
  const runs = scripts
    .flatMap((script) => files.list(script))
    .flatMap((folder) => {
      const paths = latestPaths(files, folder)
      const dryRun = join(folder, 'dry-run')
      if (paths.length === 0 && files.stat(dryRun))
        files.skip(dryRun, 'A dry run deploys nothing. Run the script with --broadcast.')
      return paths.flatMap((path) => runsIn(files, path))
    })
  return runs.sort((a, b) => a.time - b.time)
}
