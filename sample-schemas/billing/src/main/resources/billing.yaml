schema: billing
description: Subscriptions are invoiced each month and charged, and customers are reminded of what is unpaid.
package: dev.tenet.samples.billing.model
version: 2
previous: billing-1.yaml
migrate:
  set:
    Customer.zone: "if before.region == 'america' then 'America/New_York' else 'Europe/Paris'"
  drop: [Customer.region]

enums:
  Status: [open, paid, unpaid]

classes:
  Customer:
    # Nothing personal is in the key, a task or a message, so forgetting the customer erases it all.
    key: number
    attributes:
      number: {type: int, initial: "next('customer')"}
      name: string
      email: string
      zone: {type: string, required: true}
      subscriptions: {type: set<Subscription>, inverse: customer}
      invoices: {type: set<Invoice>, inverse: customer}
    derived:
      owed: sum(i.amount for i in invoices if i.status != 'paid')
    constraints:
      reachable: {check: email != null or count(subscriptions) == 0, message: A subscriber must have an email address}
    methods:
      erase:
        requires: owed == 0
        do: |
          delete subscriptions
          name = null
          email = null
          forget self
    rules:
      remind:
        on: cron('0 9 * * *', zone)
        when: any(i.status == 'unpaid' for i in invoices)
        do: emit reminder(customer = self, owed = owed)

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
