import { expect, test } from 'vitest'
import { parseOptions } from './options'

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
  [['a', 'b'], 'Give one project folder, not 2.'],
])('%j is refused with its cause', (args, message) => {
  expect(() => parseOptions(args)).toThrow(message)
})
