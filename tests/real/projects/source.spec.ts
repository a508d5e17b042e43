import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeFunctionData } from 'viem'
import { artifactOf, markedLines, pipelines, revertsBuildInfo } from '../../integration/source/reverts'
import { expect, test } from './fixtures'
import { hardhatProject } from './tools'

/**
 * How many of the 50 marked lines, which the integration tests hold Callboard to, Hardhat names too. In optimised code
 * it names the rest by a shared revert tail, such as one unrelated `require` for most failures with a reason.
 */
const AGREEING = { plain: 50, optimised: 20, viaIR: 15 }

for (const pipeline of pipelines) {
  test(`Hardhat’s stack traces agree with the marked lines in the ${pipeline} build`, async ({ chain }) => {
    const info = revertsBuildInfo(pipeline)
    const { abi, bytecode } = artifactOf(info, 'Reverts')
    const marked = markedLines(info)
    const calls = Object.keys(marked).map((name) => [name, encodeFunctionData({ abi, functionName: name, args: [7n] })])
    const { folder, runScript } = hardhatProject(chain.url)
    const solcLongVersion = JSON.parse(Object.values(Object.values(info.output.contracts)[0])[0].metadata).compiler
      .version
    mkdirSync(join(folder, 'artifacts/build-info'), { recursive: true })
    writeFileSync(
      join(folder, 'artifacts/build-info/1.json'),
      JSON.stringify({
        ...info,
        _format: 'hh-sol-build-info-1',
        id: '1',
        solcVersion: solcLongVersion.split('+')[0],
        solcLongVersion,
      }),
    )
    writeFileSync(join(folder, 'cases.json'), JSON.stringify({ bytecode, cases: Object.fromEntries(calls) }))

    const traces = JSON.parse((await runScript('stackTraces.cjs')).stdout)
    const agreeing = Object.keys(marked).filter((name) => traces[name][0] === marked[name].failing)
    expect(agreeing).toHaveLength(AGREEING[pipeline])
  })
}
