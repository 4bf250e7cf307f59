schema: people
classes:
  Person:
    indexes: [born, score]
    attributes:
      email: {type: string, unique: true}
      born: int
      score: int
      city: string
