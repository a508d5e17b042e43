import { createRequire } from 'node:module'

const cpu = process.arch === 'x64' ? 'amd64' : process.arch

/** The binary itself: the package's wrapper would add Node's start-up to every run. */
export const castPath = createRequire(import.meta.url).resolve(`@foundry-rs/cast-${process.platform}-${cpu}/bin/cast`)
