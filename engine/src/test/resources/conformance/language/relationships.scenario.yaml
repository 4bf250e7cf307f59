schema:
  schema: relationships
  structs: {Note: {about: Tag, also: set<Tag>}}
  classes:
    Person:
      attributes:
        spouse: {type: Person, inverse: spouse}
        friends: {type: set<Person>, inverse: friends}
        desk: {type: Desk, inverse: owner}
        clubs: {type: set<Club>, inverse: members}
        tags: list<Tag>
        note: Note
        rows: list<list<Tag>>
    Desk: {attributes: {owner: Person}}
    Club: {attributes: {members: list<Person>}}
    Tag: {}
    Folder:
      attributes:
        parent: {type: Folder, onDelete: cascade}
        children: {type: set<Folder>, inverse: parent}
        pin: Tag
        hint: {type: Tag, onDelete: clear}
        badge: {type: Tag, onDelete: clear, required: false}
      methods:
        unpin: let tag = pin; delete tag; pin = null
    Book: {attributes: {shelf: {type: Shelf, inverse: books, required: true}}}
    Shelf: {attributes: {books: set<Book>}}
setup: let a = create Person(); let b = create Person(); let c = create Person(); let tag = create Tag()
scenarios:
  - name: one to one takes the partner from its earlier holder
    steps:
      - do: let desk = create Desk(owner = a)
      - expect: a.desk == desk
      - do: b.desk = desk
      - expect: a.desk == null and desk.owner == b
      - {do: delete b, rejected: Desk.owner.restrict}
      - do: delete desk
      - expect: b.desk == null
  - name: a relationship can be its own inverse
    steps:
      - do: a.spouse = b; c.spouse = b; a.friends += b; c.friends = [a, c]
      - reopen: true
      - expect: [a.spouse == null, b.spouse == c, "a.friends == [b, c]", "b.friends == [a]", "c.friends == [a, c]"]
      - do: delete c
      - expect: b.spouse == null and a.friends == [b]
  - name: many to many is written from either side, and holds each pair once
    steps:
      - do: let club = create Club(members = [b, a]); c.clubs += club; club.members += a
      - expect: club.members == [b, a, c] and a.clubs == [club]
      - do: a.clubs -= club; club.members -= b
      - expect: club.members == [c] and b.clubs == []
      - do: delete club
      - expect: c.clubs == []
  - name: one to many moves a member between collections
    steps:
      - do: let x = create Folder(); let y = create Folder(); let z = create Folder(parent = x); y.children += z; x.children -= z
      - expect: z.parent == y and x.children == []
      - do: y.children = [x]
      - expect: z.parent == null and x.parent == y
  - name: restrict looks at the end of the operation
    steps:
      - do: let f = create Folder(pin = tag)
      - {do: delete tag; f.pin = null, rejected: Folder.pin.restrict}
      - do: f.unpin()
      - do: f.pin = create Tag(); delete [f.pin, f]
      - expect: count(Tag) == 0 and count(Folder) == 0
  - name: cascade follows chains and rings, and clear lets go
    steps:
      - do: let x = create Folder(); let y = create Folder(parent = create Folder(parent = x)); x.parent = y; let z = create Folder(hint = tag)
      - do: delete y; delete tag
      - expect: Folder == [z] and z.hint == null
  - name: the side that declares the inverse is cleared, which its required can refuse
    steps:
      - do: let shelf = create Shelf(); create Book(shelf = shelf)
      - {do: delete shelf, rejected: Book.shelf.required}
      - {do: "shelf.books = []", rejected: Book.shelf.required}
      - do: delete shelf.books; delete shelf
  - name: a deleted object drops out of every collection, and nothing can refer to it or assign to it
    steps:
      - do: let other = create Tag(); a.tags = [tag, other, tag]; delete tag; delete tag; delete null
      - expect: a.tags == [other]
      - {do: a.tags += tag, rejected: error}
      - {do: "a.note = {about = tag}", rejected: error}
      - {do: a.tags += null, rejected: error}
      - {do: delete b; b.spouse = a, rejected: error}
      - {do: a.spouse.spouse = b, rejected: error}
  - name: a deleted object drops out of collections at any depth
    steps:
      - do: let other = create Tag(); a.note = {also = [tag, other]}; a.rows = [[tag], [other, tag], [tag]]
      - do: delete tag
      - reopen: true
      - expect: ["a.note.also == [other]", "a.rows == [[], [other], []]"]
  - name: a reference inside a struct restricts
    steps:
      - do: a.note = {about = tag}
      - {do: delete tag, rejected: Person.note.restrict}
      - do: a.note.about = null; delete tag
