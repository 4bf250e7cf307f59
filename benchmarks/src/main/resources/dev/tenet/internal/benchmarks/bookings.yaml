schema: bookings
classes:
  Booking:
    key: number
    attributes: {number: int, room: string, start: int, end: int}
    constraints:
      noOverlap: not any(b != self and b.start < end and start < b.end for b in Booking if b.room == room)
