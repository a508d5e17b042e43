import { once } from 'node:events'
import { createServer, request } from 'node:http'

/**
 * An HTTP proxy that is a browser's only way out. It passes requests to the loopback servers in `routes`, from the
 * address asked for to the one that answers, and refuses all else, HTTPS included. `passed` has the URLs let through.
 */
export async function startGateway(routes) {
  const passed = []
  const server = createServer((incoming, outgoing) => {
    const { origin, pathname, search } = new URL(incoming.url, 'http://unknown')
    if (!routes[origin]) return void outgoing.writeHead(403).end()
    passed.push(incoming.url)
    const { method, headers } = incoming
    const onward = request(`${routes[origin]}${pathname}${search}`, { method, headers, agent: false }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    )
    incoming.pipe(onward.on('error', () => outgoing.destroy()))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    port: server.address().port,
    passed,
    async stop() {
      server.closeAllConnections()
      await once(server.close(), 'close')
    },
  }
}
