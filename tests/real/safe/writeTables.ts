// Writes what is taken from Safe's packages: node --import tsx tests/real/safe/writeTables.ts
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { libraryTable } from './libraryTable'

const TABLE = 'src/core/chain/safe/libraryTable.json'
const run = (command, args) => execFileSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 26 })

/** These releases depend on all of Truffle, and two on git URLs, so their tarballs are read and not installed. */
function oldRelease(folder, version) {
  const name = `@gnosis.pm/safe-contracts@${version}`
  const tarball = join(folder, run('npm', ['pack', '--silent', '--pack-destination', folder, name]).trim())
  const artifact = (contract) => JSON.parse(run('tar', ['xzOf', tarball, `package/build/contracts/${contract}.json`]))
  const { abi, bytecode } = artifact('GnosisSafe')
  return {
    source: `${name}, LGPL-3.0, unchanged`,
    setup: abi.find((entry) => entry.name === 'setup'),
    singleton: bytecode,
    proxy: artifact(version === '1.2.0' ? 'GnosisSafeProxy' : 'Proxy').bytecode,
  }
}

writeFileSync(TABLE, JSON.stringify(libraryTable(), null, 2))
run('npx', ['biome', 'format', '--write', TABLE])

const folder = mkdtempSync(join(tmpdir(), 'old-safes-'))
const releases = ['0.1.0', '1.0.0', '1.1.1', '1.2.0'].map((version) => [version, oldRelease(folder, version)])
writeFileSync('tests/fixtures/old-safes.json', `${JSON.stringify(Object.fromEntries(releases), null, 2)}\n`)
rmSync(folder, { recursive: true })
