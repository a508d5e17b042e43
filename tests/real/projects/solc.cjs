// The solc command that forge expects, on top of solc-js. The first argument is the package's folder.
const { readFileSync } = require('node:fs')

const [folder, ...flags] = process.argv.slice(2)
if (flags.includes('--version')) {
  const { version } = require(`${folder}/package.json`)
  console.log(`solc, the solidity compiler commandline interface\nVersion: ${version}+commit.00000000`)
} else {
  process.stdout.write(require(folder).compile(readFileSync(0, 'utf8')))
}
