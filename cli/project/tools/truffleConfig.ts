import type { ProjectFiles } from '../records/projectFiles'

export interface TruffleConfig {
  buildFolder: string
  /** The port of the network called `development` or `ganache`, or else of the first on this machine. */
  port: number | undefined
}

/** Strings are matched too, so that the `//` in a URL does not begin a comment. */
const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*')|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g
const BUILD_FOLDER = /contracts_build_directory["']?\s*:\s*(?:path\.\w+\(\s*__dirname\s*,\s*)?["'](.+?)["']\s*[,)}\n]/
const NETWORK = /\b(\w+)["']?\s*:\s*\{([^{}]*)\}/g
const LOOPBACK_HOST = /\bhost["']?\s*:\s*["'](127\.0\.0\.1|localhost)["']/
const MAX_PORT = 65_535

/** The settings that the config spells out. It is code, and is never run. */
export function readTruffleConfig(files: ProjectFiles): TruffleConfig {
  const text = (files.text('truffle-config.js') ?? files.text('truffle.js') ?? '').replace(STRING_OR_COMMENT, '$1')
  const local = [...text.matchAll(NETWORK)].filter(([, , body = '']) => LOOPBACK_HOST.test(body))
  const network = local.find(([, name]) => name === 'development' || name === 'ganache') ?? local[0]
  const port = Number(/\bport["']?\s*:\s*["']?(\d+)/.exec(network?.[2] ?? '')?.[1])
  return {
    buildFolder: BUILD_FOLDER.exec(text)?.[1] ?? 'build/contracts',
    port: port > 0 && port <= MAX_PORT ? port : undefined,
  }
}
