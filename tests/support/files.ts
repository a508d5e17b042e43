import { readFile } from 'node:fs/promises'

/** Presses a button that saves a file, and gives the file's text. */
export async function downloadedBy(button) {
  const [download] = await Promise.all([button.page().waitForEvent('download'), button.click()])
  return readFile(await download.path(), 'utf8')
}

export function chooseFile(input, name, content) {
  return input.setInputFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) })
}
