schema: wallets
classes:
  Wallet:
    key: name
    attributes:
      name: string
      balance: {type: decimal, default: 0}
    constraints:
      covered: balance >= 0
    methods:
      deposit: {params: {amount: decimal}, requires: amount > 0, do: balance += amount}
