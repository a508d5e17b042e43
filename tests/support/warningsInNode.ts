// Prints what the library and the command warn of, for each transaction. Playwright's loader cannot import them.
import { runSubcommand } from '../../cli/subcommands/runSubcommand'
import { connect, reviewRequest } from '../../src/core/index'
import { checkLink, toJson } from './signing'

const [, , rpcUrl, transactions] = process.argv
const network = await connect({ rpcUrl })

async function command(name, ...args) {
  const { stdout } = await runSubcommand(name, [...args, '--rpc-url', rpcUrl, '--json'])
  return JSON.parse(stdout).warnings
}

const found = []
for (const transaction of JSON.parse(transactions)) {
  const { from, to, data, value } = transaction
  found.push({
    library: (await reviewRequest(network, { method: 'eth_sendTransaction', params: [transaction] })).warnings,
    check: await command('check', checkLink(transaction)),
    preview: await command('preview', to, data, '--from', from, '--value', String(BigInt(value))),
  })
}
console.log(toJson(found))
