// Prints Hardhat's own stack trace of each case, from the build-info that the test has put in artifacts/.
const { readFileSync } = require('node:fs')
const { basename } = require('node:path')
const { network } = require('hardhat')

async function main() {
  const { bytecode, cases } = JSON.parse(readFileSync('cases.json', 'utf8'))
  const send = (method, ...params) => network.provider.send(method, params)
  const [from] = await send('eth_accounts')
  const hash = await send('eth_sendTransaction', { from, data: bytecode })
  const { contractAddress: to } = await send('eth_getTransactionReceipt', hash)
  const traces = {}
  for (const [name, data] of Object.entries(cases)) {
    const { stackTrace = [] } = await send('eth_call', { from, to, data }).catch((error) => error)
    const places = stackTrace.map(({ sourceReference: at }) => (at ? `${basename(at.sourceName)}:${at.line}` : 'none'))
    traces[name] = places.reverse()
  }
  console.log(JSON.stringify(traces))
}

main()
