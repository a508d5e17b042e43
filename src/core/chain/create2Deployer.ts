import { type Address, getContractAddress, type Hex, size } from 'viem'

/** Foundry's `new Contract{salt: …}()` goes through this contract. Its keyless deployment fixes its code. */
const CREATE2_DEPLOYER = '0x4e59b44847b379578588920cA78FbF26c0B4956C'

/** What a call deploys, if it goes to the CREATE2 deployer, whose calldata is a salt and then the creation code. */
export function create2Deployment({
  to,
  data,
}: {
  to?: Address
  data: Hex
}): { address: Address; initCode: Hex } | undefined {
  if (to?.toLowerCase() !== CREATE2_DEPLOYER.toLowerCase() || size(data) < 32) return undefined
  const [salt, initCode] = [data.slice(0, 66) as Hex, `0x${data.slice(66)}` as const]
  return {
    address: getContractAddress({ opcode: 'CREATE2', from: CREATE2_DEPLOYER, salt, bytecode: initCode }),
    initCode,
  }
}
