import { quoteString } from '../../abi/codec/formatValue'
import { isReadOnly } from '../../abi/mutability'
import { typeName } from '../../abi/typeName'
import { isListType } from '../../abi/types'
import { argumentsOf, isPortable, type Member, membersOf, type Snippet } from './snippet'

function literal(member: Member): string {
  const { type, value } = member
  if (isListType(type)) return `[${membersOf(member).map(literal).join(', ')}]`
  if (typeof value === 'bigint') return `${value}n`
  return typeof value === 'string' ? quoteString(value) : String(value)
}

function declaration({ fn }: Snippet): string {
  const mutability = isReadOnly(fn) ? ' view' : fn.mutability === 'nonpayable' ? '' : ' payable'
  const returns = fn.outputs.length > 0 ? ` returns (${fn.outputs.map(({ type }) => typeName(type)).join(',')})` : ''
  return `"function ${fn.signature}${mutability}${returns}"`
}

/** An object literal, one field to a line, leaving out the ones that are false. */
function fields(lines: readonly (string | false | undefined)[]): string {
  const given = lines.filter(Boolean)
  return given.length > 0 ? `{\n${given.map((line) => `  ${line},\n`).join('')}}` : '{}'
}

export function viemSnippet(snippet: Snippet): string {
  const { call, block, fn } = snippet
  const isRead = isReadOnly(fn)
  const hasAbi = isPortable(snippet)
  const request = fields([
    ...(hasAbi
      ? [
          `address: "${call.to}"`,
          `abi: parseAbi([${declaration(snippet)}])`,
          `functionName: "${fn.name}"`,
          `args: [${argumentsOf(snippet).map(literal).join(', ')}]`,
        ]
      : [`to: "${call.to}"`, `data: "${call.data}"`]),
    call.value > 0n && `value: ${call.value}n`,
    isRead ? call.from && `account: "${call.from}"` : 'chain: null',
    isRead && block !== 'latest' && `blockNumber: ${block}n`,
  ])
  const create = isRead ? 'createPublicClient' : 'createWalletClient'
  const method = isRead ? (hasAbi ? 'readContract' : 'call') : hasAbi ? 'writeContract' : 'sendTransaction'
  return [
    `import { ${create}, http${hasAbi ? ', parseAbi' : ''} } from "viem"`,
    ...(isRead ? [] : ['import { privateKeyToAccount } from "viem/accounts"']),
    '',
    `const client = ${create}(${fields([!isRead && 'account: privateKeyToAccount(process.env.PRIVATE_KEY)', 'transport: http(process.env.ETH_RPC_URL)'])})`,
    `if ((await client.getChainId()) !== ${call.chainId}) throw new Error("The RPC is not on chain ${call.chainId}.")`,
    '',
    `const result = await client.${method}(${request})`,
    'console.log(result)\n',
  ].join('\n')
}

/** For ethers 6. */
export function ethersSnippet(snippet: Snippet): string {
  const { call, block, fn } = snippet
  const isRead = isReadOnly(fn)
  const runner = isRead ? 'provider' : 'wallet'
  const overrides = [
    call.value > 0n && `value: ${call.value}n`,
    isRead && call.from && `from: "${call.from}"`,
    isRead && block !== 'latest' && `blockTag: ${block}n`,
  ]
  const args = [...argumentsOf(snippet).map(literal), ...(overrides.some(Boolean) ? [fields(overrides)] : [])]
  const run = isPortable(snippet)
    ? [
        `const contract = new ethers.Contract("${call.to}", [${declaration(snippet)}], ${runner})`,
        `const result = await contract.getFunction("${fn.name}")(${args.join(', ')})`,
      ]
    : [
        `const result = await ${runner}.${isRead ? 'call' : 'sendTransaction'}(${fields([`to: "${call.to}"`, `data: "${call.data}"`, ...overrides])})`,
      ]
  return [
    'import { ethers } from "ethers"',
    '',
    `const provider = new ethers.JsonRpcProvider(process.env.ETH_RPC_URL, ${call.chainId})`,
    ...(isRead ? [] : ['const wallet = new ethers.Wallet(process.env.PRIVATE_KEY, provider)']),
    ...run,
    `console.log(${isRead ? 'result' : 'result.hash'})\n`,
  ].join('\n')
}
