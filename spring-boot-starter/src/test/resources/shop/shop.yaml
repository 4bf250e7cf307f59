schema: shop
include: [sizes.yaml]
functions:
  rate: {params: {currency: string}, returns: decimal}
classes:
  Note: {attributes: {text: string}}
  Account:
    key: name
    attributes:
      name: string
      balance: {type: int, default: 0}
      currency: {type: string, default: EUR}
      author: string
      receipt: string
      problem: string
    derived:
      worth: balance * rate(currency)
    constraints:
      covered: {check: balance >= 0, message: "{name} would have {balance}"}
      capped: {check: balance <= 1000, mode: deferred}
    methods:
      bill: {params: {amount: decimal}, do: "start charge(amount = amount, box = {size = 'small', tags = ['a']})"}
      greet: {do: "emit greeted(account = self, name = name, times = 2)"}
      wave: {do: "emit greeted(account = self, name = name)"}
    triggers:
      remind: {when: "false", within: 100ms, do: problem = null, timeout: emit reminded(name = name)}
    tasks:
      charge:
        params: {amount: decimal, box: Box}
        returns: string
        done: receipt = result
        failed: problem = error
    rules:
      sign: {on: created, do: author = user()}
