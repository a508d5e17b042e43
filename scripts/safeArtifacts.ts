import { createRequire } from 'node:module'
import type { Abi, Hex } from 'viem'
import type { DemoArtifacts } from '../demo/deploy.ts'

const require = createRequire(import.meta.url)

function published(path: string): { abi: Abi; bytecode: Hex } {
  const { abi, bytecode } = require(`@safe-global/safe-contracts/build/artifacts/contracts/${path}.json`)
  return { abi, bytecode }
}

/** Safe's contracts as Safe published them (LGPL-3.0), since a MultiSend is trusted only by its exact code. */
export function safeArtifacts(): DemoArtifacts {
  const singleton = published('Safe.sol/Safe')
  const proxy = published('proxies/SafeProxy.sol/SafeProxy')
  const isConstructor = ({ type }: Abi[number]): boolean => type === 'constructor'
  const abi = [...proxy.abi.filter(isConstructor), ...singleton.abi.filter((entry) => !isConstructor(entry))]
  return {
    SafeSingleton: singleton,
    DemoSafe: { ...proxy, abi },
    MultiSendCallOnly: published('libraries/MultiSendCallOnly.sol/MultiSendCallOnly'),
  }
}
