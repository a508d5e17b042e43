import { accessControl } from './accessControl'
import { accessManaged, accessManager } from './accessManager'
import { defaultAdminRules } from './defaultAdminRules'
import { governor } from './governor'
import { namedGetters } from './namedGetters'
import { ownable } from './ownable'
import type { Pattern } from './pattern'
import { proxy, upgradeHelper } from './proxy'
import { safe } from './safe'
import { soladyRoleBits, soladyRoleLists } from './solady'
import { compoundTimelock, openZeppelinTimelock } from './timelock'
import { wards } from './wards'

/** Every pattern is tried on every contract, since one contract may use several. Powers are shown in this order. */
export const PATTERNS: readonly Pattern[] = [
  proxy,
  upgradeHelper,
  safe,
  ownable,
  accessControl,
  defaultAdminRules,
  accessManaged,
  accessManager,
  soladyRoleBits,
  soladyRoleLists,
  wards,
  namedGetters,
  openZeppelinTimelock,
  compoundTimelock,
  governor,
]
