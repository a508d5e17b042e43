/** Runs in the framing page: answers the Safe Apps SDK's messages, in the shape of its `MessageFormatter`. */
function relay(binding) {
  addEventListener('message', async ({ data: { id, method, params }, source }) => {
    const answer = await window[binding](method, params)
    source.postMessage({ id, version: '9.1.0', ...answer }, '*')
  })
}

let count = 0

/** Stands in for Safe's app: a page at `origin`, served by the test, that frames `url` and answers with `methods`. */
export async function frameSite(page, origin, url, methods) {
  const binding = `safeAppRequest${++count}`
  await page.exposeFunction(binding, (method, params) => {
    try {
      return { success: true, data: methods[method](params) }
    } catch ({ message }) {
      return { success: false, error: message }
    }
  })
  const body = `<script>(${relay})('${binding}')</script><iframe src="${url}" allow="local-network-access *; loopback-network *" style="border:0;width:98vw;height:96vh"></iframe>`
  await page.route(`${origin}/`, (route) => route.fulfill({ contentType: 'text/html', body }))
  // Chromium asks before a public site reaches loopback, and here the user says yes.
  await page.context().grantPermissions(['local-network-access'], { origin })
  await page.goto(`${origin}/`)
  return page.frameLocator('iframe')
}
