import type { IncomingMessage, ServerResponse } from 'node:http'
import { errorMessage } from '../src/core/lib/errorMessage'
import { parseJson, textAt, valueAt } from '../src/core/lib/json'
import type { ContractSource, WantedCode } from '../src/core/source/build'

export type FindSource = (wanted: WantedCode) => ContractSource | undefined

/** Far more than any chain's limit on code, in hex. */
const MAX_BODY_BYTES = 2_000_000

async function readWanted(request: IncomingMessage): Promise<WantedCode | undefined> {
  let body = ''
  for await (const chunk of request) if (body.length <= MAX_BODY_BYTES) body += chunk
  const json = body.length > MAX_BODY_BYTES ? undefined : parseJson(body)
  const code = textAt(json, 'code')
  return code && /^0x[0-9a-f]+$/.test(code) ? { code, isCreation: valueAt(json, 'isCreation') === true } : undefined
}

/** Answers `{ code, isCreation }` with `{ source }`, `{ problem }` or `{}`. A request can name no file. */
export async function answerSource(
  request: IncomingMessage,
  response: ServerResponse,
  find: FindSource,
): Promise<void> {
  const reply = (status: number, json: object): unknown =>
    response
      .writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' })
      .end(JSON.stringify(json))
  try {
    const wanted = await readWanted(request)
    if (wanted) reply(200, { source: find(wanted) })
    else reply(400, { problem: 'Source is asked for by its code, in hex of at most 1 MB.' })
  } catch (error) {
    reply(200, { problem: errorMessage(error) })
  }
}
