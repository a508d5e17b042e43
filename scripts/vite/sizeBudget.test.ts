import { randomBytes } from 'node:crypto'
import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'vite'
import { expect, test } from 'vitest'
import { folderOf } from '../../tests/support/folders'
import { sizeBudget } from './sizeBudget'

function buildWith(entry, counted?) {
  const root = folderOf({
    'index.html': '<script type="module" src="./main.js"></script>',
    'main.js': entry,
    'heavy.js': `console.log("${randomBytes(20_000).toString('hex')}")`,
  })
  const budget = { name: 'It', maxBytes: 10_000, module: counted && join(realpathSync(root), counted) }
  return build({ root, configFile: false, logLevel: 'silent', plugins: [sizeBudget(budget)] })
}

test('the build fails past the budget, and what loads on demand does not count', async () => {
  await expect(buildWith('import "./heavy.js"')).rejects.toThrow('the budget is 10 kB')
  await expect(buildWith('import("./heavy.js")')).resolves.toBeDefined()
})

test('a module that a budget names counts though it loads on demand, and must exist', async () => {
  await expect(buildWith('import("./heavy.js")', 'heavy.js')).rejects.toThrow('the budget is 10 kB')
  await expect(buildWith('import("./heavy.js")', 'moved.js')).rejects.toThrow('is not in the bundle')
})
