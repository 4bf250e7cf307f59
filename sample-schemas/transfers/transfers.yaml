schema: transfers
description: Moves money between accounts that may be in different partitions. An account's name is its partition key.
version: 1

enums:
  State: [sent, paid, refunded]

classes:
  Account:
    key: name
    attributes:
      name: string
      balance: {type: decimal, default: 0}
    constraints:
      covered: {check: balance >= 0, message: "{name} would be {-balance} short"}
    methods:
      deposit: {params: {amount: decimal}, requires: amount > 0, do: balance += amount}
      pay:
        description: The money leaves at once, and belongs to the transfer until the other side has answered.
        params: {ref: string, payee: string, amount: decimal}
        requires: amount > 0
        do: |
          balance -= amount
          create Transfer(ref = ref, payer = self, payee = payee, amount = amount)
          emit command(partitionKey = payee, class = 'Credit', key = [name, ref], create = true, method = 'book', arguments = {payee = payee, amount = amount})

  Transfer:
    description: The payer's side.
    key: ref
    attributes:
      ref: string
      payer: {type: Account, required: true}
      payee: string
      amount: decimal
      state: {type: State, default: sent}
      recalls: {type: int, default: 0}
    methods:
      settle:
        description: The refund is the compensation. A second answer changes nothing.
        params: {booked: bool}
        do: |
          if state == 'sent' {
            state = if booked then 'paid' else 'refunded'
            if not booked { payer.balance += amount }
            emit settled(ref = ref, state = state)
          }
    triggers:
      awaitAnswer:
        description: A late credit may still be booked, so only the payee's side can say that a refund is safe.
        auto: true
        when: state != 'sent'
        within: 5s
        timeout: |
          recalls += 1
          emit command(partitionKey = payee, class = 'Credit', key = [payer.name, ref], create = true, method = 'recall')

  Credit:
    description: The payee's side. It decides once whether the money arrives. A 'ref' is unique only in its payer's partition.
    key: [payer, ref]
    attributes:
      payer: string
      ref: string
      booked: bool
    methods:
      book:
        description: For an account that does not exist this is refused, and becomes a dead letter.
        params: {payee: string, amount: decimal}
        requires: booked == null and Account[payee] != null
        do: |
          booked = true
          Account[payee].balance += amount
          answer()
      recall:
        do: |
          booked = booked ?? false
          answer()
      answer:
        private: true
        do: emit command(partitionKey = payer, class = 'Transfer', key = ref, method = 'settle', arguments = {booked = booked})
