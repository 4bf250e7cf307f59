schema: payments
classes:
  Payment:
    key: number
    attributes:
      number: int
      approved: {type: bool, default: false}
      receipt: string
    tasks:
      charge: {params: {payment: int}, returns: string, concurrency: 512, done: receipt = result}
    triggers:
      awaitApproval:
        auto: true
        when: approved
        run: immediate
        do: start charge(payment = number)
        within: 1h
        timeout: delete self
