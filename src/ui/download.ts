/** Browsers read the blob after the click has returned. */
const KEEP_URL_MS = 60_000

/** Saves a file. The name may hold a contract's own text, so only letters, digits, dots and dashes are kept. */
export function download(name: string, content: Blob): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(content)
  link.download = name.replace(/[^\p{L}\p{N}._-]+/gu, '-').replace(/^[.-]+/, '')
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS)
}
