import { randomBytes } from 'node:crypto'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { folderOf } from '../../tests/support/folders'
import { sizeBudget } from './sizeBudget'

function buildWith(entry) {
  const root = folderOf({
    'index.html': '<script type="module" src="./main.js"></script>',
    'main.js': entry,
    'heavy.js': `console.log("${randomBytes(20_000).toString('hex')}")`,
  })
  return build({ root, configFile: false, logLevel: 'silent', plugins: [sizeBudget(10_000)] })
}

test('the build fails past the budget, and what loads on demand does not count', async () => {
  await expect(buildWith('import "./heavy.js"')).rejects.toThrow('the budget is 10 kB')
  await expect(buildWith('import("./heavy.js")')).resolves.toBeDefined()
})
