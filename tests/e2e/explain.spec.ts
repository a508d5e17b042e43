import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { parseEther } from 'viem'
import { deploySamples } from '../integration/evm/world'
import { alice, bob } from '../support/chain'
import { expect, test } from '../support/fixtures'
import { folderOf } from '../support/folders'

/** Runs the command from its source. A revert's exit code is no failure here. */
const callboard = (...argv) =>
  new Promise((resolve, reject) =>
    execFile(process.execPath, ['--import', 'tsx', 'cli/callboard.ts', ...argv], (error, stdout) =>
      stdout ? resolve(stdout) : reject(error),
    ),
  )

/** The command writes a name before an address, where the page has a chip. Both are reduced to the address. */
const plain = (text) =>
  text
    .replace(/(“[^”]*”|like \w+) \((0x\w{40})\)/g, '$2')
    .replaceAll(' [Guessed]', '')
    .replace(/\s+/g, ' ')
    .trim()

const stepsIn = (step) => [step, ...(step.steps ?? []).flatMap(stepsIn)]

function commandSays({ outcome, notes, changes, approvals, changeNotes, call, storage = [] }) {
  return {
    // The notes end with where the trace comes from, which differs by design.
    outcome: plain(
      [
        outcome,
        ...notes.slice(
          0,
          notes.findIndex((note) => /^(Run|From|Replayed) /.test(note)),
        ),
      ].join(' '),
    ),
    gains: [
      ...changes.map(({ holder, text }) => `${holder} ${text}`),
      ...approvals.map(({ text }) => text),
      ...changeNotes,
    ].map(plain),
    rows: stepsIn(call).map(({ kind, text }) => plain(kind === 'event' ? text : `${kind.toUpperCase()} ${text}`)),
    storage: storage.map(({ address, text }) => plain(`${address} ${text}`)),
  }
}

/** Reads a rendered trace as the command spells it: a chip is its address, and an amount has its base units too. */
const pageSays = (scope) =>
  scope.evaluate((root) => {
    function textOf(node) {
      if (!(node instanceof Element)) return node.textContent
      if (node.matches('[data-address]')) return node.querySelector('a').title
      if (node.matches('bdi[title$="base units"]')) return `${node.title.split(' ')[0]} (${node.textContent})`
      if (node.matches('[aria-label="becomes"]')) return ' → '
      return node.matches('button') ? '' : [...node.childNodes].map(textOf).join('')
    }
    const words = (...nodes) => nodes.map(textOf).join(' ').replace(/\s+/g, ' ').trim()
    const all = (selector, within = root) => [...within.querySelectorAll(selector)]
    const gains = '[aria-label="Gains and losses"]'
    return {
      outcome: words(all('[role="status"]').find((each) => /^(Would|Succeeded|Reverted)/.test(each.textContent))),
      gains: all(`${gains} > ul > li, ${gains} > div li, ${gains} > p`).flatMap((line) => {
        const changes = all('li', line)
        return changes.length > 0 ? changes.map((change) => words(line.firstChild, change)) : words(line)
      }),
      rows: all('[role="tree"] div.data.leading-6').map((row) => words(row)),
      storage: all('[aria-label="Storage changes"] > ul > li').flatMap((contract) =>
        all('li > div > div', contract).map((field) => words(contract.firstChild, field)),
      ),
    }
  })

test('the command says what the page says of the same calls @extended', async ({ app, chain, page, rpcProxy }) => {
  const { gold, bank, drainer } = await deploySamples(chain)
  async function expectSame(scope, ...argv) {
    const stdout = await callboard(...argv, '--json', '--rpc-url', rpcProxy.url)
    const said = commandSays(JSON.parse(stdout))
    await expect(scope.getByRole('tree', { name: 'Call tree' })).toBeVisible()
    await expect.poll(() => pageSays(scope)).toEqual(said)
    return said
  }
  async function preview(contract, fn, args, value = '0') {
    const abi = join(folderOf({ 'abi.json': contract.abi }), 'abi.json')
    await app.open(contract, { from: alice, fn, args, value: value === '0' ? undefined : value })
    const form = await app.fill(fn, {}, 'Preview')
    return expectSame(form, 'preview', contract.address, fn, ...args, '--abi', abi, '--from', alice, '--value', value)
  }

  // The transaction comes first, while the page has saved no ABI that the command would lack.
  const { transactionHash } = await gold.write('transfer', [bob, parseEther('2.5')])
  await app.goto(`#/31337/tx/${transactionHash}`)
  const mined = await expectSame(page.getByRole('main'), 'tx', transactionHash)
  expect(mined.gains).toContain(`${bob} +2.5 GOLD ${gold.address}`)
  expect(mined.storage).toHaveLength(2)

  const reverted = await preview(bank, 'deposit(uint256)', ['5'])
  expect(reverted.outcome).toMatch(/^Would revert: ERC20InsufficientAllowance.* The failure begins in /)

  const approved = await preview(gold, 'approve(address,uint256)', [bob, String(parseEther('9'))])
  expect(approved.gains).toContain(`${bob} may now take 9 GOLD ${gold.address} from ${alice}`)

  const drained = await preview(drainer, 'drain()', [], String(parseEther('1')))
  expect(drained.rows.length).toBeGreaterThan(5)
})
