# The first version, as it was released. It stays, so that the build can check the migration from it.
schema: billing
package: dev.tenet.samples.billing.model
version: 1

enums:
  Status: [open, paid, unpaid]
  Region: [europe, america]

classes:
  Customer:
    key: number
    attributes:
      number: {type: int, initial: "next('customer')"}
      name: string
      email: string
      region: {type: Region, required: true}
      subscriptions: {type: set<Subscription>, inverse: customer}
    constraints:
      reachable: {check: email != null or count(subscriptions) == 0, message: A subscriber must have an email address}

  Subscription:
    attributes:
      customer: {type: Customer, required: true}
      plan: {type: string, required: true}
      price: {type: decimal, required: true}
      since: {type: date, initial: today()}
      billed: {type: int, default: 0}
    constraints:
      priced: {check: price > 0, message: A subscription must have a price}
    methods:
      bill: |
        create Invoice(customer = customer, plan = plan, amount = price)
        billed += 1
    rules:
      begin: {on: created, do: bill()}
      renew: {on: "at(plusMonths(since, billed))", when: billed > 0, do: bill(), allowCycle: true}

  Invoice:
    key: number
    attributes:
      # A refusal undoes next(), so the numbers have no gaps.
      number: {type: int, initial: "next('invoice')"}
      customer: {type: Customer, required: true}
      plan: {type: string, required: true}
      amount: {type: decimal, required: true}
      issued: {type: date, initial: today()}
      status: {type: Status, default: open}
      receipt: string
    methods:
      collect:
        requires: status == 'unpaid'
        do: |
          status = 'open'
          start charge(payer = customer.number, amount = amount)
    rules:
      issue: {on: created, do: "start charge(payer = customer.number, amount = amount)"}
    tasks:
      # It has no receipt if it is declined. One that gets no answer may have been made, so it ends among the
      # failures, where an operator can retry it under the same idempotency key.
      charge:
        params: {payer: int, amount: decimal}
        returns: string
        timeout: 30s
        retry: {times: 5, after: 1m, max: 1h}
        done: |
          receipt = result
          status = if result == null then 'unpaid' else 'paid'
