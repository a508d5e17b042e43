import type { Hex } from 'viem'
import { AssumptionError } from '../chain/assumptions'
import { isObject, parseJson, textAt, valueAt } from '../lib/json'

/** The runtime code in hex text, or in an artifact of Foundry, Hardhat, Truffle or solc. Throws `AssumptionError`. */
export function runtimeCode(text: string): Hex {
  const artifact = parseJson(text)
  if (artifact === undefined && text.includes('{'))
    throw new AssumptionError('This is not valid JSON. Give the artifact as the compiler wrote it.')
  const deployed = valueAt(artifact, 'deployedBytecode') ?? valueAt(artifact, 'evm', 'deployedBytecode')
  const code = (isObject(artifact) ? (textAt(deployed) ?? textAt(deployed, 'object')) : text)
    ?.trim()
    .replace(/^0x/i, '')
  if (!code && isObject(artifact)) throw new AssumptionError('This artifact has no deployedBytecode.')
  if (code?.includes('__')) throw new AssumptionError('This code has libraries that are not linked yet.')
  const immutables = valueAt(deployed, 'immutableReferences') ?? valueAt(artifact, 'immutableReferences')
  if (isObject(immutables) && Object.keys(immutables).length > 0) {
    throw new AssumptionError(
      'This contract has immutables, which are zero in an artifact. Deploy it in a rehearsal, and take the code from there.',
    )
  }
  if (!code || code.length % 2 === 1 || /[^\da-f]/i.test(code))
    throw new AssumptionError('Give an artifact, or runtime code as whole bytes of hex.')
  return `0x${code.toLowerCase()}`
}
