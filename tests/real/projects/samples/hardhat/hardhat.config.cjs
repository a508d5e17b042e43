const { subtask } = require('hardhat/config')
const { TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD } = require('hardhat/builtin-tasks/task-names')
require('@nomicfoundation/hardhat-ignition')
require('hardhat-deploy')

const { version } = require('solc/package.json')

// The installed solc-js, so that no compiler is downloaded.
subtask(TASK_COMPILE_SOLIDITY_GET_SOLC_BUILD, async () => ({
  compilerPath: require.resolve('solc/soljson.js'),
  isSolcJs: true,
  version,
  longVersion: version,
}))

module.exports = {
  solidity: version,
  networks: { hardhat: { allowUnlimitedContractSize: true }, localhost: { url: process.env.NODE_URL } },
}
