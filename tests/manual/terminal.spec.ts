// Runs the code that the terminal pages of docs/ show, and compares what it prints with what they show.
import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { expect } from '../support/fixtures'
import { inDocs, test } from './fixtures'

const run = promisify(execFile)

const codeBlock = (page, language) => readFileSync(inDocs(page), 'utf8').split(`\`\`\`${language}\n`)[1].split('```')[0]

test('command.md', async ({ chain, listed: _demo }) => {
  const lines = codeBlock('command.md', 'console').split('\n')
  const isCommand = (line) => line.startsWith('$ ')
  const script = lines
    .filter(isCommand)
    .map((line) => line.slice(2).replace('npx callboard', 'node dist-cli/callboard.js'))
  const env = { PATH: process.env.PATH, ETH_RPC_URL: chain.url }
  const { stdout } = await run('sh', ['-ec', script.join('\n')], { env })
  const shown = lines.slice(0, lines.indexOf('…')).filter((line) => !isCommand(line))
  expect(stdout.split('\n').slice(0, shown.length)).toEqual(shown)
})

test('library.md', async ({ chain, listed: _demo }) => {
  const code = codeBlock('library.md', 'js').replace('http://127.0.0.1:8545', chain.url)
  const { stdout } = await run(process.execPath, ['--input-type=module', '--eval', code], { env: {} })
  expect(stdout).toBe(code.split('// ').at(-1))
})
