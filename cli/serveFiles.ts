import { readdirSync } from 'node:fs'
import type { IncomingMessage, RequestListener } from 'node:http'
import sirv from 'sirv'

/** Gives the path that a request names, or nothing if it is not well encoded. */
function pathOf({ url = '' }: IncomingMessage): string | undefined {
  try {
    return decodeURI(url.replace(/\?.*/, '')).replace(/\/$/, '/index.html')
  } catch {
    return undefined
  }
}

/** Serves the files that are in a folder now, as they are when asked for. Hidden files are left out. */
export function serveFiles(folder: string): RequestListener {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  const paths = new Set(names.map((name) => `/${name.replaceAll('\\', '/')}`).filter((path) => !path.includes('/.')))
  // With `dev`, sirv looks at the file for each request, and so notices an upgrade or a rebuild.
  const send = sirv(folder, { etag: true, dev: true, extensions: [] })

  return (request, response) => {
    const path = pathOf(request)
    if (!path || !paths.has(path)) return void response.writeHead(404).end()
    request.url = encodeURI(path)

    const [, first, last] = /^bytes=(\d{1,15})-(\d{0,15})$/.exec(request.headers.range ?? '') ?? []
    if (last && Number(last) < Number(first)) return void response.writeHead(416).end()
    // sirv misreads every other kind of range, and a server may ignore one.
    if (!first || (last && Number(last) === 0)) delete request.headers.range

    // A file can still vanish, or prove unreadable, after sirv has looked at it.
    response.once('pipe', (file) => file.once('error', () => response.destroy()))
    try {
      send(request, response)
    } catch {
      response.destroy()
    }
  }
}
