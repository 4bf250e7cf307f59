schema: tickets
classes:
  Ticket:
    attributes:
      answered: {type: bool, default: false}
      expired: {type: bool, default: false}
    triggers:
      awaitAnswer:
        params: {patience: duration}
        when: answered
        do: expired = false
        within: patience
        timeout: expired = true
