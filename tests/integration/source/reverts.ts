import { basename } from 'node:path'
import { compileBuildInfo } from '../../../scripts/compileSolidity'

const PATHS = ['tests/contracts/reverts/Parts.sol', 'tests/contracts/reverts/Reverts.sol']
/** What Hardhat asks the compiler for, so that it can read these builds too. */
const outputSelection = {
  '*': { '*': ['abi', 'evm.bytecode', 'evm.deployedBytecode', 'evm.methodIdentifiers', 'metadata'], '': ['ast'] },
}
export const SETTINGS = { plain: { optimizer: { enabled: false } }, optimised: {}, viaIR: { viaIR: true } }

export const pipelines = Object.keys(SETTINGS)
export const revertsBuildInfo = (pipeline) => compileBuildInfo(PATHS, { outputSelection, ...SETTINGS[pipeline] })

/** By case, the `File.sol:line` that fails and those that lead to it, as the comments in the source mark them. */
export function markedLines({ input }) {
  const cases = {}
  for (const [path, { content }] of Object.entries(input.sources)) {
    for (const [index, line] of content.split('\n').entries()) {
      for (const [, mark, name] of line.matchAll(/ ([!^])([a-z]\w+)(?= [!^]|$)/g)) {
        const place = `${basename(path)}:${index + 1}`
        cases[name] ??= { callers: [] }
        if (mark === '!') cases[name].failing = place
        else cases[name].callers.push(place)
      }
    }
  }
  return cases
}

export function artifactOf({ output }, name) {
  const { abi, evm } = Object.values(output.contracts).find((file) => file[name])[name]
  return { abi, bytecode: `0x${evm.bytecode.object}` }
}

/** The number of the only line of the cases' file that holds a text. */
export function lineWith({ input }, text) {
  const lines = input.sources[PATHS[1]].content.split('\n')
  const [found, ...others] = lines.flatMap((line, index) => (line.includes(text) ? index + 1 : []))
  if (!found || others.length > 0) throw new Error(`Not exactly one line has ${text}`)
  return found
}

/** Sourcify's answer for a contract of a build, in its documented shape. */
export function sourcifyRecord({ input, output }, name, onchainBytecode) {
  const [
    path,
    {
      [name]: { abi, evm },
    },
  ] = Object.entries(output.contracts).find(([, file]) => file[name])
  return {
    ...{ match: 'exact_match', runtimeMatch: 'exact_match', creationMatch: null, abi },
    sources: input.sources,
    sourceIds: Object.fromEntries(Object.entries(output.sources).map(([each, { id }]) => [each, { id }])),
    compilation: {
      language: 'Solidity',
      name,
      fullyQualifiedName: `${path}:${name}`,
      compilerSettings: input.settings,
    },
    runtimeBytecode: { onchainBytecode, sourceMap: evm.deployedBytecode.sourceMap },
  }
}

/** The build with `extra` at the end of the cases' file, which moves no offset of its maps. */
export function withMoreSource(info, extra) {
  const { content } = info.input.sources[PATHS[1]]
  return {
    ...info,
    input: { ...info.input, sources: { ...info.input.sources, [PATHS[1]]: { content: content + extra } } },
  }
}
