import { expect, test } from './fixtures'
import { startGanache, truffleProject } from './tools'

test('a Truffle project on Ganache is on chain 1337, ready to use, also after a restart', async ({ openProject }) => {
  const project = truffleProject()
  let app
  // Each start has a network id and accounts of its own.
  for (const limit of [4, 5]) {
    const ganache = await startGanache()
    try {
      await project.migrate(ganache.port)
      app ??= await openProject(project.folder)
      await app.page.reload()
      expect(await app.listed()).toEqual(['1337 Vault'])
      await app.choose('Vault')
      await expect(app.value('limit()')).toHaveText(/^0/)
      await app.page.getByRole('button', { name: 'Use demo account' }).click()
      await app.send('setLimit(uint256)', { limit_: limit })
      await expect(app.value('limit()')).toHaveText(new RegExp(`^${limit}`))
      await app.goto('#/')
    } finally {
      await ganache.stop()
    }
  }
})
