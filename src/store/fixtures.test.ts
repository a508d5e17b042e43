import 'fake-indexeddb/auto'
import { readFileSync } from 'node:fs'
import { IDBFactory } from 'fake-indexeddb'
import { describe, expect, test, vi } from 'vitest'
import { FORMAT_VERSION } from './collection'

async function loadPage() {
  vi.resetModules()
  const database = await import('./database')
  await database.openDatabase()
  return { ...database, ...(await import('./workspace/workspaceFile')) }
}

const exported = (page) => JSON.parse(page.exportWorkspace()).collections

describe.each(Array.from({ length: FORMAT_VERSION }, (_, index) => index + 1))('what format %i', (version) => {
  const file = readFileSync(`tests/fixtures/workspace-v${version}.json`)
  const { collections } = JSON.parse(file.toString())

  test('stored opens whole', async () => {
    vi.stubGlobal('indexedDB', new IDBFactory())
    const before = await loadPage()
    for (const next of JSON.parse(readFileSync(`tests/fixtures/storage-v${version}.json`, 'utf8'))) {
      await before.changeRecords(next.collection, [next.id], () => ({ next }))
    }
    expect(exported(await loadPage())).toMatchObject(collections)
  })

  test('exported imports whole', async () => {
    vi.stubGlobal('indexedDB', new IDBFactory())
    const page = await loadPage()
    const plan = page.planImport(file)
    expect(plan.skipped).toEqual([])
    await page.applyImport(plan)
    expect(exported(page)).toMatchObject(collections)
  })
})
