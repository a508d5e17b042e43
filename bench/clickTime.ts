/** Clicks a button, and gives the milliseconds until its form first matches each selector or holds each text. */
export function timeClick(button, marks: Record<string, { selector: string } | { text: string }>) {
  return button.evaluate(
    (element, wanted) =>
      new Promise((resolve) => {
        const form = element.closest('form')
        const times = {}
        const start = performance.now()
        const observer = new MutationObserver(() => {
          for (const [name, { selector, text }] of Object.entries(wanted)) {
            const isShown = selector ? form.querySelector(selector) : form.textContent.includes(text)
            if (isShown) times[name] ??= performance.now() - start
          }
          if (Object.keys(times).length < Object.keys(wanted).length) return
          observer.disconnect()
          resolve(times)
        })
        observer.observe(form, { subtree: true, childList: true, characterData: true })
        element.click()
      }),
    marks,
  )
}

/** Resolves once the page has started the EVM, as it does while a user types. */
export async function evmStarted(page) {
  while (!page.workers().some((worker) => /\/worker-/.test(worker.url()))) await page.waitForTimeout(50)
  await page.waitForTimeout(1000)
}

export async function timed(work: () => Promise<unknown>) {
  const start = performance.now()
  await work()
  return performance.now() - start
}
