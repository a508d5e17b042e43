import { showToast } from './toast'

/** Pages served over plain HTTP have no clipboard API; the old command still works there. */
function copyBySelection(text: string): boolean {
  const put = (event: ClipboardEvent): void => {
    event.clipboardData?.setData('text/plain', text)
    event.preventDefault()
  }
  document.addEventListener('copy', put)
  const copied = document.execCommand('copy')
  document.removeEventListener('copy', put)
  return copied
}

/** Says so when it fails, since a stale clipboard could be pasted as an address. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text)
    return true
  } catch {
    if (copyBySelection(text)) return true
    showToast('Nothing was copied: the browser refused access to the clipboard.')
    return false
  }
}
