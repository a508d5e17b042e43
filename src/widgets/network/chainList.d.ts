declare module 'virtual:chain-list' {
  const chains: readonly (import('@/core/chain/network').NetworkConfig & { aliases: readonly string[] })[]
  export default chains
}
