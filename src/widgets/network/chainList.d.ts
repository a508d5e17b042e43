declare module 'virtual:chain-list' {
  const chains: readonly import('@/core/chain/network').NetworkConfig[]
  export default chains
}
