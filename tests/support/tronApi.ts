import { TronWeb, utils } from 'tronweb'
import { numberToHex } from 'viem'

export const ENERGY_PRICE = 100
const BYTE_PRICE = 1000

/** The `T…` spelling, by TronWeb. */
export const base58 = (address) => TronWeb.address.fromHex(`41${address.slice(2)}`)

const plain = (apiAddress) => `0x${apiAddress.slice(2)}`
const hexWords = (words) => Buffer.from(words).toString('hex')
const capitalised = (word) => word && word[0].toUpperCase() + word.slice(1)

/** Gives a transaction the bytes and id that TronWeb computes from its JSON. */
export function sealed(transaction) {
  const { txJsonToPb, txPbToRawDataHex, txPbToTxID } = utils.transaction
  const message = txJsonToPb(transaction)
  return {
    ...transaction,
    txID: txPbToTxID(message).replace('0x', ''),
    raw_data_hex: txPbToRawDataHex(message).toLowerCase(),
  }
}

function storedEntry({ type, name, inputs, outputs, stateMutability }) {
  const params = (list) =>
    list?.length
      ? list.map((param) => ({ indexed: param.indexed || undefined, name: param.name || undefined, type: param.type }))
      : undefined
  return {
    type: capitalised(type),
    name,
    inputs: params(inputs),
    outputs: params(outputs),
    stateMutability: capitalised(stateMutability),
  }
}

/** java-tron's `/wallet/…` methods, each under its own name. */
export class TronApi {
  contracts = new Map()
  /** By transaction id: anvil's hash, and what TRON records of the outcome. */
  mined = new Map()
  resources = {}
  /** While set, a broadcast is accepted and never mined. */
  dropsBroadcasts = false

  constructor(chain) {
    this.chain = chain
  }

  /** An id begins with the block's number; the first block's ends in the chain id. */
  async getblockbynum({ num }) {
    const block = await this.chain.client.getBlock({ blockNumber: BigInt(num) }).catch(() => undefined)
    if (!block) return {}
    const end = num === 0 ? this.chain.chainId.toString(16) : block.hash.slice(58)
    return {
      blockID: `${num.toString(16).padStart(16, '0')}${block.hash.slice(18, 58)}${end}`,
      block_header: { raw_data: { number: num, timestamp: Number(block.timestamp) * 1000 } },
    }
  }

  getcontract({ value }) {
    const contract = this.contracts.get(plain(value))
    return contract ? { name: contract.name, abi: { entrys: contract.abi.map(storedEntry) } } : {}
  }

  getaccountresource() {
    return this.resources
  }

  getchainparameters() {
    return { chainParameter: [{ key: 'getTransactionFee', value: BYTE_PRICE }, { key: 'getAllowPBFT' }] }
  }

  async triggersmartcontract({ fee_limit, ...value }) {
    if (!(await this.chain.client.getCode({ address: plain(value.contract_address) }))) {
      const message = hexWords('No contract or not a valid smart contract')
      return { result: { code: 'CONTRACT_VALIDATE_ERROR', message } }
    }
    const { blockID, block_header } = await this.#head()
    const type = 'TriggerSmartContract'
    const raw_data = {
      contract: [{ parameter: { value, type_url: `type.googleapis.com/protocol.${type}` }, type }],
      ref_block_bytes: blockID.slice(12, 16),
      ref_block_hash: blockID.slice(16, 32),
      expiration: block_header.raw_data.timestamp + 60_000,
      fee_limit,
      timestamp: Date.now(),
    }
    return { result: { result: true }, transaction: sealed({ visible: false, raw_data }) }
  }

  /** As java-tron does, it goes by the JSON, and ignores the bytes and id beside it. */
  async broadcasttransaction(given) {
    const { txID, raw_data, raw_data_hex, signature } = sealed(given)
    const call = raw_data.contract[0].parameter.value
    if (utils.crypto.ecRecover(txID, signature[0]).toLowerCase() !== call.owner_address) return { code: 'SIGERROR' }
    if (this.mined.has(txID)) return { code: 'DUP_TRANSACTION_ERROR' }
    if (raw_data.expiration <= (await this.#head()).block_header.raw_data.timestamp) {
      return { code: 'TRANSACTION_EXPIRATION_ERROR', message: hexWords('Transaction expired') }
    }
    const bytes = raw_data_hex.length / 2 + 134
    if (!this.dropsBroadcasts) this.mined.set(txID, await this.#execute(call, raw_data.fee_limit, bytes))
    return { result: true, txid: txID }
  }

  gettransactioninfobyid({ value }) {
    return this.mined.has(value) ? { id: value, ...this.mined.get(value).info } : {}
  }

  async #head() {
    return this.getblockbynum({ num: Number(await this.chain.client.getBlockNumber()) })
  }

  async #execute({ owner_address, contract_address, data = '', call_value = 0 }, feeLimit, bytes) {
    const { client } = this.chain
    const from = plain(owner_address)
    const gas = numberToHex(Math.floor(feeLimit / ENERGY_PRICE))
    const call = { from, to: plain(contract_address), data: `0x${data}`, value: numberToHex(call_value), gas }
    const hash = await client.request({ method: 'eth_sendTransaction', params: [{ ...call, gasPrice: '0x0' }] })
    const { gasUsed } = await client.waitForTransactionReceipt({ hash, checkReplacement: false })
    const { error, output = '0x' } = await client.request({
      method: 'debug_traceTransaction',
      params: [hash, { tracer: 'callTracer' }],
    })

    const energy = Number(gasUsed)
    const burnt = Math.max(0, energy - (this.resources.EnergyLimit ?? 0)) * ENERGY_PRICE
    const fee = burnt + ((this.resources.freeNetLimit ?? 0) >= bytes ? 0 : bytes * BYTE_PRICE)
    await client.setBalance({ address: from, value: (await client.getBalance({ address: from })) - BigInt(fee) })
    const result = error ? (/gas/i.test(error) ? 'OUT_OF_ENERGY' : 'REVERT') : 'SUCCESS'
    const info = {
      fee: fee || undefined,
      contractResult: [output.slice(2)],
      receipt: { result },
      result: error && 'FAILED',
    }
    return { hash, energy, info }
  }
}
