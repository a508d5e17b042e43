import { useQuery } from '@tanstack/react-query'
import { ArrowLeftRight, Check, ChevronDown, Copy, LogOut, ShieldCheck, UserRound, Users, Wallet } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { useAccount, useDisconnect } from 'wagmi'
import { contractHref } from '@/core/formats/links/route'
import { errorMessage } from '@/core/lib/errorMessage'
import { shorten } from '@/core/lib/words'
import { balanceQuery } from '@/hooks/queries/account'
import { useAddressLabel } from '@/hooks/useAddressLabel'
import { useNetwork } from '@/hooks/useNetwork'
import { useObservable } from '@/hooks/useObservable'
import { useOtherWalletChain } from '@/hooks/useSigner'
import { actAsSafe, demoAccountSetting, inPageSender, isPickingWallet, safeApp, usesTronLink } from '@/store/account'
import { navigate } from '@/store/location'
import { Badge } from '@/ui/Badge'
import { Button } from '@/ui/Button'
import { copyText } from '@/ui/copyText'
import { Menu, MenuItem, MenuSeparator } from '@/ui/Menu'
import { showToast } from '@/ui/toast'
import { offersDemoAccounts } from '@/wallet/signers/nodeSigner'
import type { Signer } from '@/wallet/signers/signer'
import { Identicon } from '@/widgets/address/Identicon'
import { NativeAmount } from '@/widgets/values/NativeAmount'
import { SafeDialog } from './SafeDialog'
import { SenderDialog } from './SenderDialog'
import { useNodeAccounts } from './useNodeAccounts'

const MAX_NODE_ACCOUNTS = 4

export function AccountMenu({ signer }: { signer: Signer }): ReactNode {
  const network = useNetwork()
  const wallet = useAccount()
  const { disconnect } = useDisconnect()
  const [isChoosingSender, setChoosingSender] = useState(false)
  const [isChoosingSafe, setChoosingSafe] = useState(false)
  const isSafeApp = useObservable(safeApp) !== undefined
  const isInPage = network.signing === 'in-page'
  const text = network.addressFormat.format(signer.account)
  const name = useAddressLabel(signer.account) ?? shorten(text)
  const isElsewhere = useOtherWalletChain() !== undefined

  const trigger = (
    <Button aria-label={`Account ${name}${signer.owner ? ' as Safe' : ''}`} className="min-w-0">
      <Identicon address={signer.account} />
      <span className="data max-w-32 truncate max-sm:hidden">{name}</span>{' '}
      {signer.owner && (
        <Badge tone="accent" icon={Users} className="max-sm:-mx-1 max-sm:px-0.5">
          <span className="max-sm:hidden">as Safe</span>
        </Badge>
      )}
      <ChevronDown aria-hidden className="size-3.5 text-muted" />
    </Button>
  )

  return (
    <>
      <Menu trigger={trigger}>
        <AccountFacts signer={signer} />
        <MenuSeparator />
        <MenuItem icon={Copy} onSelect={() => void copyText(text)}>
          Copy address
        </MenuItem>
        <MenuItem icon={ShieldCheck} onSelect={() => navigate(contractHref(network.chainId, text))}>
          Balances and approvals
        </MenuItem>
        {isElsewhere && (
          <MenuItem
            icon={ArrowLeftRight}
            onSelect={() => signer.prepare().catch((error) => showToast(errorMessage(error)))}
          >
            Switch wallet to {network.name}
          </MenuItem>
        )}
        {(isInPage || offersDemoAccounts(network)) && <NodeAccountItems signer={signer.owner ?? signer} />}
        {(isInPage || !isSafeApp) && <MenuSeparator />}
        {signer.owner && (
          <MenuItem icon={UserRound} onSelect={() => actAsSafe(network.chainId, undefined)}>
            Stop acting as the Safe
          </MenuItem>
        )}
        {signer.sign && !isSafeApp && (
          <MenuItem icon={Users} onSelect={() => setChoosingSafe(true)}>
            Act as a Safe…
          </MenuItem>
        )}
        {isInPage ? (
          <MenuItem icon={UserRound} onSelect={() => setChoosingSender(true)}>
            Send as any address…
          </MenuItem>
        ) : isSafeApp ? null : signer.prompts ? (
          <MenuItem
            icon={LogOut}
            onSelect={() => (network.signing === 'tronlink' ? usesTronLink.set(undefined) : disconnect())}
          >
            Disconnect
          </MenuItem>
        ) : (
          <MenuItem
            icon={Wallet}
            onSelect={() => {
              demoAccountSetting.set(undefined)
              isPickingWallet.set(!wallet.isConnected)
            }}
          >
            Use a wallet instead
          </MenuItem>
        )}
      </Menu>
      {isChoosingSafe && <SafeDialog owner={signer.account} onClose={() => setChoosingSafe(false)} />}
      {isChoosingSender && <SenderDialog onClose={() => setChoosingSender(false)} />}
    </>
  )
}

function AccountFacts({ signer: { account, name, owner } }: { signer: Signer }): ReactNode {
  const network = useNetwork()
  const balance = useQuery(balanceQuery(network, account))
  return (
    <div className="grid gap-0.5 px-2 py-1.5">
      <span className="font-medium">{name}</span>
      <span className="data text-muted">{network.addressFormat.format(account)}</span>
      {owner && (
        <span className="text-muted text-xs">
          Signing as its owner <span className="data">{shorten(owner.account)}</span>
        </span>
      )}
      {balance.isSuccess ? (
        <NativeAmount value={balance.data} />
      ) : (
        <span className="text-muted text-xs">{balance.isError ? 'Balance unavailable' : 'Reading the balance…'}</span>
      )}
    </div>
  )
}

function NodeAccountItems({ signer }: { signer: Signer }): ReactNode {
  const network = useNetwork()
  const chosen = network.signing === 'in-page' ? inPageSender : demoAccountSetting
  return useNodeAccounts(network, true)
    .data?.slice(0, MAX_NODE_ACCOUNTS)
    .map((account, index) => (
      <MenuItem key={account} onSelect={() => chosen.set(account)}>
        <Identicon address={account} className="size-3.5" />
        Demo account {index + 1}
        <span className="data ml-auto text-muted">{shorten(network.addressFormat.format(account))}</span>
        <Check
          aria-hidden
          className={!signer.prompts && account === signer.account ? 'size-3.5' : 'invisible size-3.5'}
        />
      </MenuItem>
    ))
}
