import { type Address, getAddress, type Hex, numberToHex } from 'viem'

/** An unsigned integer as 32 bytes. */
export const toWord = (value: bigint | number): Hex => numberToHex(value, { size: 32 })

/** The address in a word's low 20 bytes, whatever lies above them. */
export const wordToAddress = (word: Hex): Address => getAddress(`0x${word.slice(2).padStart(40, '0').slice(-40)}`)
