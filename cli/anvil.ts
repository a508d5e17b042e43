import { type ChildProcess, spawn } from 'node:child_process'
import { createRequire } from 'node:module'

export interface Anvil {
  url: string
  stop(): Promise<void>
}

/** The package's own launcher is a Node process in between, which would outlive a kill; so run the binary itself. */
function anvilBinary(): string {
  const cpu = process.arch === 'x64' ? 'amd64' : process.arch
  const file = process.platform === 'win32' ? 'anvil.exe' : 'anvil'
  const launcher = createRequire(import.meta.url).resolve('@foundry-rs/anvil/package.json')
  try {
    return createRequire(launcher).resolve(`@foundry-rs/anvil-${process.platform}-${cpu}/bin/${file}`)
  } catch (cause) {
    throw new Error(`anvil's npm package has no binary for ${process.platform} on ${process.arch}.`, { cause })
  }
}

function listeningUrl(child: ChildProcess): Promise<string> {
  return new Promise((resolve, reject) => {
    let output = ''
    const collect = (chunk: Buffer): void => {
      output += chunk.toString()
      const address = /Listening on (\S+)\s/.exec(output)?.[1]
      if (!address) return
      child.stdout?.off('data', collect).resume()
      resolve(`http://${address}`)
    }
    child.stdout?.on('data', collect)
    child.stderr?.on('data', collect)
    child.once('error', reject)
    child.once('exit', () => reject(new Error(`anvil did not start: ${output.trim().split('\n').at(-1)}`)))
  })
}

/** Starts anvil on loopback. Port 0 picks a free one. */
export async function startAnvil(port: number, flags: readonly string[] = []): Promise<Anvil> {
  const child = spawn(anvilBinary(), ['--host', '127.0.0.1', '--port', String(port), ...flags], {
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const kill = (): void => void child.kill('SIGKILL')
  process.once('exit', kill)
  const exited = new Promise<void>((resolve) => child.once('exit', () => resolve()))
  return {
    url: await listeningUrl(child),
    async stop() {
      process.off('exit', kill)
      kill()
      await exited
    },
  }
}
