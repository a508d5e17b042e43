// Hardhat's defaults are what is under test.
module.exports = {}
