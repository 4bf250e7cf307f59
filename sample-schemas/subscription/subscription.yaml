schema: subscription
description: A subscription is charged each month, suspended when that keeps failing, and resumed with a card that works.

enums:
  Standing: [active, suspended]

classes:
  Subscription:
    key: customer
    attributes:
      customer: string
      card: {type: string, required: true}
      price: {type: decimal, required: true}
      standing: {type: Standing, default: active}
      invoices: {type: set<Invoice>, inverse: subscription}
    derived:
      owed: sum(i.amount for i in invoices if i.receipt == null)
    rules:
      renew:
        on: cron('0 6 1 * *')
        when: standing == 'active'
        do: create Invoice(subscription = self, amount = price)
      tryNewCard:
        on: changed(card)
        do: |
          for i in invoices {
            if i.receipt == null and not any(t.state == 'running' for t in tasks(i)) {
              cancel i.charge
              i.collect()
            }
          }
      resume:
        when: standing == 'suspended' and owed == 0
        do: |
          standing = 'active'
          start mail(to = customer, subject = 'Welcome back')

  Invoice:
    attributes:
      subscription: {type: Subscription, required: true}
      amount: {type: decimal, required: true}
      receipt: {type: string, unique: true}
    methods:
      collect: start charge(card = subscription.card, amount = amount)
    rules:
      bill: {on: created, do: collect()}
    tasks:
      charge:
        params: {card: string, amount: decimal}
        returns: string
        timeout: 30s
        retry: {times: 3, after: 1d, max: 2d}
        lane: subscription
        done: receipt = result
        failed: |
          subscription.standing = 'suspended'
          start mail(to = subscription.customer, subject = 'Suspended: ' + error)

tasks:
  mail:
    params: {to: string, subject: string}
    rate: {count: 100, per: 1m}
    retry: {times: 10, after: 1m, max: 1h}
