import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { encodeFunctionData, zeroAddress, zeroHash } from 'viem'
import { afterAll, afterEach, describe, expect, test, vi } from 'vitest'
import { explainStack } from '@/core/debugger/explainStack'
import { findSource } from '@/core/debugger/findSource'
import { gasByLine } from '@/core/debugger/gasByLine'
import { positionOf } from '@/core/debugger/positionOf'
import { entriesAt, lineText } from '@/core/debugger/stackTrace'
import { move, timelineOf } from '@/core/debugger/stepping'
import { storesBefore } from '@/core/debugger/storageWrites'
import { loadTraceSources } from '@/core/debugger/traceSources'
import { walkFrame } from '@/core/debugger/walkFrame'
import { hazards } from '@/core/evm/effects/hazards'
import { limits } from '@/core/evm/limits'
import { traceTransaction } from '@/core/evm/mined/traceTransaction'
import { previewCalls } from '@/core/evm/preview/previewCalls'
import { warningItem, writeItem } from '@/core/explain/traceItem'
import { connect } from '@/core/library/connect'
import { findInBuilds } from '@/core/source/build'
import { readBuilds } from '@/core/source/readBuild'
import { runSubcommand } from '../../../cli/subcommands/runSubcommand'
import { compileBuildInfo } from '../../../scripts/compileSolidity'
import { alice, startChain } from '../../support/chain'
import { folderOf } from '../../support/folders'
import { randomProgram } from './randomProgram'
import { artifactOf, lineWith, markedLines, pipelines, revertsBuildInfo, SETTINGS, sourcifyRecord } from './reverts'

const chain = await startChain({ chainId: 11155111, flags: ['--disable-code-size-limit'] })
const network = await connect({ rpcUrl: chain.url })
const built = {}
for (const pipeline of pipelines) {
  const info = revertsBuildInfo(pipeline)
  built[pipeline] = { info, reverts: await chain.deploy(artifactOf(info, 'Reverts')), ...sourceIn(info) }
}
afterAll(() => chain.stop())
afterEach(() => vi.restoreAllMocks())

function sourceIn(info) {
  const builds = readBuilds([info])
  return { local: [(code) => findInBuilds(builds, code, 'buildInfo')] }
}

const callOf = ({ address, abi }, functionName, args = [7n]) => ({
  ...{ chainId: chain.chainId, from: alice, to: address, value: 0n },
  data: encodeFunctionData({ abi, functionName, args }),
})
const traceOf = async (call) => (await previewCalls(network, [call])).calls[0].trace
const placesOf = async (trace, options) =>
  (await explainStack(network, trace, options)).stackTrace.map(({ place }) => place)

/** Here the map has too few ranges, and more than one statement could have failed in that way. */
const UNCERTAIN = {
  viaIR: [
    'badEnum',
    'divisionByZero',
    'inAssembly',
    'outOfBoundsInMemory',
    'overflow',
    'throughPointer',
    'tooMuchMemory',
  ],
}
/** Here the failing line is known, and one of the calls that led to it is not. */
const PARTLY_KNOWN = { viaIR: ['inLibrary'] }

/** Holds every line that is given to the marked ones, and tells which cases lack some. */
async function checkMarked(contract, local, cases) {
  const { calls } = await previewCalls(
    network,
    cases.map(([name]) => callOf(contract, name)),
  )
  const found = { uncertain: [], partlyKnown: [] }
  for (const [index, [name, { failing, callers }]] of cases.entries()) {
    const [first, ...rest] = await placesOf(calls[index].trace, { local })
    const known = [...new Set(rest.filter((place) => !place.endsWith('line uncertain')))]
    expect(callers, name).toEqual(expect.arrayContaining(known))
    if (first.endsWith('line uncertain')) found.uncertain.push(name)
    else expect(first, name).toBe(failing)
    if (first === failing && known.length < callers.length && name !== 'inRecursion') found.partlyKnown.push(name)
  }
  return found
}

describe.each(pipelines)(
  'in the %s build, every line of a stack trace is right or said to be uncertain',
  (pipeline) => {
    test('for each kind of revert', async () => {
      const { info, reverts, local } = built[pipeline]
      const cases = Object.entries(markedLines(info)).sort()
      expect(cases).toHaveLength(50)
      expect(await checkMarked(reverts, local, cases)).toEqual({
        uncertain: UNCERTAIN[pipeline] ?? [],
        partlyKnown: PARTLY_KNOWN[pipeline] ?? [],
      })
    })

    test('after a caught failure, and behind aliases, pointers, operators and arguments of modifiers', async () => {
      const paths = ['Parts', 'Misleading'].map((name) => `tests/contracts/reverts/${name}.sol`)
      const info = compileBuildInfo(paths, SETTINGS[pipeline])
      const contract = await chain.deploy(artifactOf(info, 'Misleading'))
      const cases = Object.entries(markedLines(info)).filter(([name]) => contract.abi.some((fn) => fn.name === name))
      const { uncertain } = await checkMarked(contract, sourceIn(info).local, cases)
      expect([cases.length, uncertain.length]).toEqual([15, { plain: 1, optimised: 1, viaIR: 9 }[pipeline]])
    })

    // For a wider search: SEEDS=100 npx vitest run source.test -t generated
    const seeds = process.env.SEEDS
      ? Array.from({ length: Number(process.env.SEEDS) }, (_, at) => at + 1)
      : [33, 42, 58]
    test.each(seeds)('in generated program %i', async (seed) => {
      const { content, failures } = randomProgram(seed)
      const info = compileBuildInfo(['Random.sol'], SETTINGS[pipeline], () => content)
      const contract = await chain.deploy(artifactOf(info, 'Random'))
      const options = sourceIn(info)
      for (const { name, n, stack } of failures) {
        const { stackTrace } = await explainStack(network, await traceOf(callOf(contract, name, [BigInt(n)])), options)
        const entries = stackTrace.map(({ function: name, line }) => (line ? { name, line } : { name }))
        expect(stack, `${name}(${n})`).toEqual(
          expect.arrayContaining(entries.map((entry) => expect.objectContaining(entry))),
        )
        if (pipeline === 'plain' || entries[0].line) expect(entries[0], `${name}(${n})`).toEqual(stack[0])
      }
    })
  },
)

test('a failure before the first statement names the function and no line', async () => {
  for (const { reverts, local } of Object.values(built)) {
    const { stackTrace } = await explainStack(network, await traceOf({ ...callOf(reverts, 'bareRevert'), value: 1n }), {
      local,
    })
    expect(stackTrace).toMatchObject([{ function: 'Reverts.bareRevert', line: undefined }])
  }
})

test('optimised and via-IR builds of OpenZeppelin fail at the same lines as the plain one', async () => {
  const innermost = []
  for (const pipeline of pipelines) {
    const info = compileBuildInfo(['tests/contracts/reverts/Libraries.sol'], SETTINGS[pipeline])
    const [nft, lock] = [await chain.deploy(artifactOf(info, 'Nft')), await chain.deploy(artifactOf(info, 'Lock'))]
    const calls = [
      callOf(nft, 'mint', [nft.address, 7n]),
      callOf(lock, 'execute', [alice, 0n, '0x', zeroHash, zeroHash]),
    ]
    for (const call of calls) innermost.push((await placesOf(await traceOf(call), sourceIn(info)))[0])
  }
  expect(innermost).toEqual(pipelines.flatMap(() => ['ERC721Utils.sol:41', 'TimelockController.sol:420']))
})

test('another build’s map is not used', async () => {
  expect(await placesOf(await traceOf(callOf(built.plain.reverts, 'withReason')), built.optimised)).toEqual([])
})

test('the Safe’s published build-info, from solc 0.7.6, gives its lines', async () => {
  const folder = 'node_modules/@safe-global/safe-contracts/build/artifacts/build-info'
  const info = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8'))
  const safe = await chain.deploy(artifactOf(info, 'Safe'))
  const { stackTrace } = await explainStack(
    network,
    await traceOf(callOf(safe, 'enableModule', [zeroAddress])),
    sourceIn(info),
  )
  expect(stackTrace.map((entry) => `${entry.function} ${entry.text}`)).toEqual([
    'SelfAuthorized.requireSelfCall require(msg.sender == address(this), "GS031");',
    'SelfAuthorized.authorized requireSelfCall();',
    'ModuleManager.enableModule function enableModule(address module) public authorized {',
  ])
})

test('a run past the limit on steps keeps its trace, and says why it has no lines', async () => {
  vi.spyOn(limits, 'steps', 'get').mockReturnValue(100)
  const trace = await traceOf(callOf(built.plain.reverts, 'inLoop'))
  expect(trace.root.error).toBe('reverted')
  expect(await explainStack(network, trace, built.plain)).toEqual({
    stackTrace: [],
    notes: ['The run has more than 100 steps, too many to follow in source.'],
  })
})

describe('stepping', () => {
  async function open({ reverts, local }, name) {
    const trace = await traceOf(callOf(reverts, name))
    const sources = await loadTraceSources(network, trace, {
      scope: 'all',
      find: (code) => findSource(network, code, { local }),
    })
    return { trace, root: trace.root, sources }
  }
  const textAt = ({ frame, place }) => lineText(entriesAt(frame, place)[0])?.replace(/ \/\/.*/, '')

  test.each(pipelines)('an event, a write and a warning open at their lines in the %s build', async (pipeline) => {
    const { trace, root, sources } = await open(built[pipeline], 'succeeds')
    const write = trace.storage.find(({ address }) => address !== root.target)
    const items = [
      { kind: 'event', frame: root, log: root.logs[0] },
      writeItem(root, write),
      warningItem(hazards(trace)[0]),
    ]
    expect(items.map((item) => textAt(positionOf(root, item, sources)))).toEqual([
      'emit Done(n);',
      'seen = n;',
      'try callee.refuse(n + 3) {} catch {}',
    ])
  })

  test.each(['plain', 'optimised'])('goes into, over, out and back in the %s build', async (pipeline) => {
    const { root, sources } = await open(built[pipeline], 'succeeds')
    const timeline = timelineOf(root, sources)
    let position = positionOf(root, { kind: 'frame', frame: root }, sources)
    const go = (...moves) => {
      for (const how of moves) position = move(timeline, position, how)
      return textAt(position)
    }
    const written = () => storesBefore(root, sources, position).map(({ value }) => BigInt(value))

    expect([go('over'), written()]).toEqual(['total = n * 3;', []])
    expect([go('over'), written()]).toEqual(['_check(n - 6);', [21n]])
    expect(go('into', 'into')).toBe('if (n > 6) {')
    expect(go('out', 'over')).toBe('try callee.refuse(n + 3) {} catch {}')
    expect([go('into', 'over', 'over'), written()]).toEqual(['require(n == 0, "callee refuses");', [21n, 10n]])
    expect([go('out'), written()]).toEqual(['try callee.refuse(n + 3) {} catch {}', [21n]])
    expect(go('back')).toBe('require(n == 0, "callee refuses");')
    expect(move(timeline, timeline[0], 'back')).toBeUndefined()
  })

  test('a packed variable that is set and cleared again is the one that shows as written', async () => {
    const content =
      'contract Lock { uint8 a = 1; bool held; function run(uint) external { held = true; held = false; } }'
    const info = compileBuildInfo(['Lock.sol'], SETTINGS.plain, () => content)
    const { root, sources } = await open(
      { reverts: await chain.deploy(artifactOf(info, 'Lock')), ...sourceIn(info) },
      'run',
    )
    expect(storesBefore(root, sources)).toMatchObject([{ changed: 0x100n }])
  })

  test('a line that fills an empty slot pays for it', async () => {
    const { root, sources } = await open(built.plain, 'succeeds')
    const file = sources.sourceOf(root).files.find(({ path }) => path.endsWith('Reverts.sol'))
    const gas = gasByLine(walkFrame(root, sources), file).get(lineWith(built.plain.info, 'n * 3'))
    expect(gas - 22_100).toBeGreaterThan(0)
    expect(gas - 22_100).toBeLessThan(500)
  })
})

describe('lookups', () => {
  const { info, reverts } = built.optimised
  const { failing } = markedLines(info).withReason

  function answer(answers) {
    const { fetch } = globalThis
    vi.spyOn(globalThis, 'fetch').mockImplementation(async (url, options) => {
      const { hostname } = new URL(url.url ?? url)
      if (hostname === '127.0.0.1') return fetch(url, options)
      return Response.json(answers[hostname] ?? {}, { status: answers[hostname] ? 200 : 404 })
    })
  }

  test('Sourcify’s map is used only with consent, and only for the code that it verified', async () => {
    const trace = await traceOf(callOf(reverts, 'withReason'))
    const code = await chain.client.getCode(reverts)
    const answers = { 'sourcify.dev': sourcifyRecord(info, 'Reverts', code) }
    answer(answers)
    expect(await placesOf(trace, {})).toEqual([])
    expect(await placesOf(trace, { lookups: true })).toEqual([failing])
    answers['sourcify.dev'] = sourcifyRecord(info, 'Reverts', `${code}00`)
    expect(await explainStack(network, trace, { lookups: true })).toEqual({
      stackTrace: [],
      notes: ['Reverts: Sourcify verified other code than ran at this address, so this source may not be its own.'],
    })
  })

  test.each([
    ['one file', 'contract A {}', 'A.sol'],
    ['several files', JSON.stringify({ 'x/A.sol': { content: 'contract A {}' } }), 'x/A.sol'],
    ['solc’s input', `{${JSON.stringify({ sources: { 'y/A.sol': { content: 'contract A {}' } } })}}`, 'y/A.sol'],
  ])('Etherscan’s source as %s is read, with no map', async (_, SourceCode, path) => {
    answer({ 'api.etherscan.io': { status: '1', result: [{ SourceCode, ABI: '[]', ContractName: 'A' }] } })
    const wanted = { address: reverts.address, code: '0x60', isCreation: false }
    const { source } = await findSource(network, wanted, { lookups: true, etherscanKey: 'KEY' })
    expect([source.files, source.sourceMap]).toMatchObject([[{ path, content: 'contract A {}' }], undefined])
  })
})

describe('the command', () => {
  const { info, reverts } = built.optimised
  const { failing, callers } = markedLines(info).inOtherContract
  const project = folderOf({ 'artifacts/build-info/1.json': info })
  const run = (name, ...argv) => runSubcommand(name, ['--rpc-url', chain.url, '--project', project, ...argv])

  test('preview prints the stack trace', async () => {
    const { stdout, exitCode } = await run('preview', reverts.address, 'inOtherContract(uint256)', '7')
    expect(exitCode).toBe(1)
    expect(stdout).toContain(`Stack trace\n  Callee.refuse at ${failing}\n    require(n == 0, "callee refuses");`)
    expect(stdout).toContain(`  Reverts.inOtherContract at ${callers[0]}\n    callee.refuse(n);`)
  })

  test('tx replays what the node’s tracer gave, for its lines', async () => {
    const { from, ...call } = callOf(reverts, 'inOtherContract')
    const hash = await chain.client.sendTransaction({ ...call, account: from, gas: 500_000n })
    await chain.client.waitForTransactionReceipt({ hash })
    expect((await traceTransaction(network, hash)).trace.root.path).toBeUndefined()
    const { source, stackTrace } = JSON.parse((await run('tx', hash, '--json')).stdout)
    expect([source, ...stackTrace.map(({ place }) => place)]).toEqual(['tracer', failing, ...callers])
  })

  test('a project that is no folder is refused', async () => {
    const { stderr } = await run(
      'preview',
      reverts.address,
      'withReason(uint256)',
      '7',
      '--project',
      join(project, 'no'),
    )
    expect(stderr).toMatch(/--project: “.*no” is not a folder\./)
  })
})
