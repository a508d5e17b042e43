import { expect, test } from 'vitest'
import { folderOf } from '../tests/support/folders'
import { findSubcommand, parseOptions } from './options'

test('flags and a folder are read', () => {
  expect(parseOptions(['--demo', '--port', '0', 'my project'])).toEqual({
    demo: true,
    help: false,
    version: false,
    port: 0,
    projectFolder: 'my project',
  })
})

test.each([
  [['--port', '65536'], '--port takes a number from 0 to 65535, not “65536”.'],
  [['--port=80x'], 'not “80x”'],
  [['--port'], 'argument missing'],
  [['--dmeo'], "Unknown option '--dmeo'"],
  [
    ['raed', '0x1'],
    'Give one project folder, not 2. Or did you mean a subcommand (read, preview, tx, check, approvals, control)?',
  ],
])('%j is refused with its cause', (args, message) => {
  expect(() => parseOptions(args)).toThrow(message)
})

test('a lone folder with a subcommand’s name is served, and anything more is the subcommand', () => {
  const before = process.cwd()
  process.chdir(folderOf({ 'read/foundry.toml': '' }))
  try {
    for (const args of [['read'], ['read', '--port', '0'], ['--demo', 'read'], ['other'], []]) {
      expect(findSubcommand(args)).toBeUndefined()
    }
    expect(findSubcommand(['read', '0x1', 'f()'])).toEqual({ name: 'read', argv: ['0x1', 'f()'] })
    expect(findSubcommand(['--json', 'tx', '0x1'])).toEqual({ name: 'tx', argv: ['--json', '0x1'] })
    expect(findSubcommand(['preview'])).toEqual({ name: 'preview', argv: [] })
  } finally {
    process.chdir(before)
  }
})
