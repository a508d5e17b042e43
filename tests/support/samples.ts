import { compileDemo } from '../../scripts/compileDemo'
import { contracts } from './chain'

export const demo = compileDemo()
export const oddities = contracts('tests/contracts/Oddities.sol')
