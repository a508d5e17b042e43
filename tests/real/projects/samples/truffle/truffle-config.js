// The test writes its Ganache's port here.
module.exports = {
  networks: { development: { host: '127.0.0.1', port: 0, network_id: '*' } },
  compilers: { solc: { version: require.resolve('solc/soljson.js'), settings: { evmVersion: 'london' } } },
}
