import { expect } from '@playwright/test'

/** Runs in the page: the visible, enabled element with this name, found along a path of `[selector, name]` steps. */
function find(path, asText) {
  const namesOf = (element) => [
    element.getAttribute('aria-label'),
    document.getElementById(element.getAttribute('aria-labelledby'))?.textContent,
    element.labels?.[0]?.textContent,
    element.textContent,
  ]
  let scopes = [document]
  for (const [selector, name] of path) {
    scopes = scopes
      .flatMap((scope) => [...scope.querySelectorAll(selector)])
      .filter((element) => element.getClientRects().length > 0 && !element.disabled)
      .filter((element) => !name || namesOf(element).some((each) => each?.trim().startsWith(name)))
  }
  if (asText) return scopes.length > 0 ? scopes.map((element) => element.textContent).join('\n') : null
  scopes[0].scrollIntoView({ block: 'center' })
  return scopes[0]
}

/** Drives a browser that Playwright cannot, with real clicks and keys. A `path` is as for `find`. */
export function userOf(browser) {
  const text = (path) =>
    expect.poll(() => browser.evaluate(find, path, true), { message: JSON.stringify(path), intervals: [200] })
  async function element(path) {
    await text(path).not.toBeNull()
    return browser.element(find, path, false)
  }
  return {
    click: async (...path) => (await element(path)).click(),
    type: async (keys, ...path) => (await element(path)).type(keys),
    sees: (pattern, ...path) => text(path).toEqual(expect.stringMatching(pattern)),
    seesNo: (...path) => text(path).toBeNull(),
  }
}
