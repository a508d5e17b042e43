module.exports = async ({ deployments, getUnnamedAccounts }) => {
  const [from] = await getUnnamedAccounts()
  await deployments.deploy('Vault', { from, proxy: true })
}
