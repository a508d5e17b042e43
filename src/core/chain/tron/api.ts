import * as v from 'valibot'
import { hexToString } from 'viem'
import type { RequestOptions, Rpc } from '../rpc/rpc'
import { RpcError } from '../rpc/rpcError'

/** The API leaves out every number that is zero. */
export const countSchema = v.optional(v.pipe(v.number(), v.safeInteger()), 0)

export function readAnswer<Answer>(method: string, schema: v.GenericSchema<unknown, Answer>, json: unknown): Answer {
  const result = v.safeParse(schema, json)
  if (result.success) return result.output
  const field = v.getDotPath(result.issues[0])
  throw new RpcError('other', `The node’s answer to ${method} cannot be read${field ? `: ${field} is wrong` : ''}.`)
}

/** Asks TRON's HTTP API, which a TRON network's `Rpc` serves as the methods `wallet/…`. */
export async function askApi<Answer>(
  rpc: Rpc,
  method: `wallet/${string}`,
  body: object,
  schema: v.GenericSchema<unknown, Answer>,
  options?: RequestOptions,
): Promise<Answer> {
  return readAnswer(method, schema, await rpc.request(method, [body], options))
}

/** Messages come as hex or as words, depending on the method and the node's version. */
export function nodeWords(message = ''): string {
  return (/^([0-9a-f]{2})+$/i.test(message) ? hexToString(`0x${message}`) : message).slice(0, 300)
}
