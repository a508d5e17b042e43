import { concat, numberToHex, pad, toEventSelector } from 'viem'

// Intercepts for the fault proxy, each giving anvil's answers the shape of another chain's.

/** Tries each intercept in turn. */
export const allOf =
  (...intercepts) =>
  async (request, forward) => {
    for (const intercept of intercepts) {
      const reply = await intercept(request, forward)
      if (reply) return reply
    }
  }

/** Lays what `change` gives over a method's result. */
export const reshaped =
  (wanted, change) =>
  async ({ method }, forward) => {
    if (method !== wanted) return undefined
    const reply = await forward()
    return reply.result ? { result: { ...reply.result, ...change(reply.result) } } : reply
  }

/** Puts a contract's code at the address where a chain has it built in. */
export async function place(chain, artifact, address) {
  const deployed = await chain.deploy(artifact)
  await chain.client.setCode({ address, bytecode: await chain.client.getCode(deployed) })
  return chain.at(address, artifact.abi)
}

/** The node still runs the contract, but shows only the placeholder that marks a precompile. */
export const hiddenCode =
  (address, placeholder) =>
  ({ method, params }) =>
    method === 'eth_getCode' && params[0].toLowerCase() === address.toLowerCase() ? { result: placeholder } : undefined

export const transferLog = (address, from, to, amount) => ({
  address: address.toLowerCase(),
  topics: [toEventSelector('Transfer(address,address,uint256)'), pad(from.toLowerCase()), pad(to.toLowerCase())],
  data: numberToHex(amount, { size: 32 }),
})

export const polygonFeeLog = (from) => {
  const address = pad('0x1010', { size: 20 })
  const topic = toEventSelector('LogFeeTransfer(address,address,address,uint256,uint256,uint256,uint256,uint256)')
  const data = concat([1, 9, 0, 8, 1].map((value) => numberToHex(value, { size: 32 })))
  return { address, topics: [topic, pad(address), pad(from.toLowerCase()), pad('0x0b0b')], data }
}

/** Celo's type 0x7b. `logsOf(logs, cost)` adds the fee's logs to the call's own. */
export const paidInToken = (feeCurrency, logsOf) =>
  allOf(
    reshaped('eth_getTransactionByHash', () => ({ type: '0x7b', feeCurrency: feeCurrency.toLowerCase() })),
    reshaped('eth_getTransactionReceipt', ({ logs, gasUsed, effectiveGasPrice }) => ({
      type: '0x7b',
      logs: logsOf(logs, BigInt(gasUsed) * BigInt(effectiveGasPrice)),
    })),
  )

export const GAS_PRICE_ORACLE = '0x420000000000000000000000000000000000000F'
