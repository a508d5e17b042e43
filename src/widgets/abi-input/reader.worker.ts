import { errorMessage } from '@/core/lib/errorMessage'
import { type AbiSource, readSource } from './readSource'

addEventListener('message', async ({ data }: MessageEvent<AbiSource>) => {
  const failed = (error: unknown): object => ({ ok: false, problem: `This could not be read: ${errorMessage(error)}` })
  postMessage(await readSource(data).catch(failed))
})
