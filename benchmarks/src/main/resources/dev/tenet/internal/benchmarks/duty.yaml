schema: duty
views:
  OnCall: {of: Doctor, where: onCall}
classes:
  Doctor:
    key: number
    attributes:
      number: int
      onCall: {type: bool, default: true}
constraints:
  someoneOnCall: count(Doctor) == 0 or count(OnCall) >= 1
