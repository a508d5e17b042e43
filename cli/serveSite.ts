import { once } from 'node:events'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { answerSource, type FindSource } from './answerSource'
import { HEADER_POLICY } from './contentSecurityPolicy'
import type { Listing } from './project/records/listing'
import { serveFiles } from './serveFiles'

export interface Site {
  url: string
  stop(): Promise<void>
}

interface SiteOptions {
  folder: string
  /** 0 picks a free one. */
  port: number
  /** Asked on every page load, so that a redeployment shows without a restart. */
  listContracts?(): Promise<Listing> | Listing
  findSource?: FindSource
}

/** A page on another name that resolves to loopback (DNS rebinding) must not read the project's contracts. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/

/** What Safe's app reads from its own origin before it frames a Safe App. */
const PUBLIC_FILES = ['/manifest.json', '/favicon.svg']

/** Serves a built site on loopback. Only the files that are in the folder at the start can ever be served. */
export async function serveSite({ folder, port, listContracts, findSource }: SiteOptions): Promise<Site> {
  const serveFile = serveFiles(folder)
  const server = createServer(async (request, response) => {
    response.setHeader('Content-Security-Policy', HEADER_POLICY)
    // After an upgrade, a cached page would be the old release, or ask for files that are gone.
    response.setHeader('Cache-Control', 'no-cache')
    response.setHeader('X-Content-Type-Options', 'nosniff')
    if (!LOOPBACK_HOST.test(request.headers.host ?? '')) {
      response.writeHead(403).end('Callboard answers only to 127.0.0.1 and localhost.')
    } else if (listContracts && request.url === '/local-contracts.json') {
      try {
        const body = JSON.stringify(await listContracts())
        response.writeHead(200, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' }).end(body)
      } catch (error) {
        response.writeHead(500).end(error instanceof Error ? error.message : 'The contracts could not be listed.')
      }
    } else if (findSource && request.url === '/local-source' && request.method === 'POST') {
      await answerSource(request, response, findSource)
    } else {
      if (PUBLIC_FILES.includes(request.url ?? '')) response.setHeader('Access-Control-Allow-Origin', '*')
      serveFile(request, response)
    }
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    async stop() {
      server.closeAllConnections()
      await once(server.close(), 'close')
    },
  }
}
