import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'

/** For a program that cannot choose a free port itself. */
export async function freePort() {
  const server = createServer()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/**
 * Starts a program in a process group of its own, so that `stop` ends its children too. With `ready`, it waits for
 * output that matches, and gives the pattern's first group as `said`.
 */
export async function startProgram(command, args, { ready, ...options } = {}) {
  const child = spawn(command, args, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] })
  const exited = once(child, 'exit')
  const kill = () => child.exitCode === null && child.signalCode === null && process.kill(-child.pid, 'SIGKILL')
  process.once('exit', kill)

  let output = ''
  const said = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (chunk) => {
        output += chunk
        const match = ready?.exec(output)
        if (match) resolve(match[1])
      })
    }
    if (!ready) child.once('spawn', resolve)
    exited.then(() => reject(new Error(`${command} ended early: ${output}`)), reject)
  })

  async function stop() {
    process.off('exit', kill)
    kill()
    await exited
  }
  return { said, stop }
}
