import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { promisify } from 'node:util'
import { alice } from '../../support/chain'
import { folderOf } from '../../support/folders'

const here = (path) => fileURLToPath(new URL(path, import.meta.url))
const REAL_MODULES = here('../node_modules')
const ROOT_MODULES = here('../../../node_modules')
/** The binary itself: the package's launcher exits with 0 when forge fails. */
const FORGE = join(
  REAL_MODULES,
  `@foundry-rs/forge-${process.platform}-${process.arch.replace('x64', 'amd64')}/bin/forge`,
)

/** A copy of a sample project, with a home folder of its own so that no tool touches the real one. */
function copySample(name) {
  const home = folderOf()
  const folder = join(home, name)
  cpSync(here(`samples/${name}`), folder, { recursive: true })
  symlinkSync(REAL_MODULES, join(folder, 'node_modules'))
  const quiet = { HARDHAT_DISABLE_TELEMETRY_PROMPT: 'true', DO_NOT_TRACK: '1', NO_UPDATE_NOTIFIER: '1', CI: 'true' }
  const run = (tool, args, env = {}) =>
    promisify(execFile)(resolve(REAL_MODULES, '.bin', tool), args, {
      cwd: folder,
      env: { PATH: process.env.PATH, HOME: home, ...quiet, ...env },
    }).catch((error) => {
      throw new Error(`${error.message}\n${error.stdout}`)
    })
  return { home, folder, run }
}

/** Puts a solc-js where forge looks for installed compilers. */
function installSolc(home, solcFolder) {
  const { version } = JSON.parse(readFileSync(join(solcFolder, 'package.json'), 'utf8'))
  const path = join(home, '.svm', version, `solc-${version}`)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, `#!/bin/sh\nexec "${process.execPath}" "${here('solc.cjs')}" "${solcFolder}" "$@"\n`, {
    mode: 0o755,
  })
}

export function foundryProject() {
  const { home, folder, run } = copySample('foundry')
  for (const modules of [REAL_MODULES, ROOT_MODULES]) installSolc(home, join(modules, 'solc'))
  for (const part of ['proxy', 'utils', 'interfaces']) {
    const path = `@openzeppelin/contracts/${part}`
    cpSync(join(ROOT_MODULES, path), join(folder, 'lib', path), { recursive: true })
  }
  return {
    folder,
    build: (...args) => run(FORGE, ['build', ...args]),
    dryRun: (name, ...args) => run(FORGE, ['script', `script/${name}.s.sol`, '--sender', alice, ...args]),
    script: (name, ...args) =>
      run(FORGE, ['script', `script/${name}.s.sol`, '--broadcast', '--slow', '--unlocked', '--sender', alice, ...args]),
  }
}

export function hardhatProject(nodeUrl) {
  const { folder, run } = copySample('hardhat')
  writeFileSync(join(folder, 'package.json'), '{}')
  return {
    folder,
    hardhat: (...args) => run('hardhat', [...args, '--network', 'localhost'], { NODE_URL: nodeUrl }),
    /** On Hardhat's own network, with the artifacts as they are. */
    runScript: (name) => run('hardhat', ['run', '--no-compile', name], { NODE_URL: nodeUrl }),
  }
}

export function truffleProject() {
  const { folder, run } = copySample('truffle')
  const config = join(folder, 'truffle-config.js')
  function migrate(port) {
    writeFileSync(config, readFileSync(config, 'utf8').replace(/port: \d+/, `port: ${port}`))
    return run('truffle', ['migrate'])
  }
  return { folder, migrate }
}

/** Ganache with its defaults, on a free port. */
export async function startGanache() {
  const server = createRequire(import.meta.url)('ganache').server({ logging: { quiet: true } })
  await server.listen(0, '127.0.0.1')
  return { port: server.address().port, stop: () => server.close() }
}
