const { buildModule } = require('@nomicfoundation/ignition-core')

module.exports = buildModule('Main', (m) => {
  const vault = m.contract('Vault')
  const forwarder = m.contract('Forwarder', [vault])
  m.contractAt('Vault', forwarder, { id: 'ForwardedVault' })
  const made = m.call(m.contract('Factory'), 'make')
  m.contractAt('Vault', m.readEventArgument(made, 'Made', 'vault'), { id: 'MadeVault' })
  return { vault }
})
