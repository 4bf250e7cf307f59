# The examples of Ishikawa and Kubota, "An Active Object-Oriented Database: A Multi-Paradigm Approach
# to Constraint Management". Rules that would disturb each other are ignored until a scenario needs them.
schema:
  views:
    ToyClerk: {of: Clerk, where: floor == 'toys'}
  classes:
    Clerk:
      key: name
      attributes:
        name: string
        floor: {type: string, required: true}
        age: int
        pay: int
        mates: set<Clerk>
      constraints: {oldEnough: age >= 15}
      methods:
        yearly: {returns: int, do: return pay * 12}
        move: {params: {to: string}, do: floor = to}
      rules:
        copyOnWrite: {status: ignored, on: changed(pay), when: name == 'Ann', do: "Clerk['Bo'].pay = value"}
        copyOnRead: {status: ignored, on: read(pay), when: name == 'Ann', run: separate, do: "Clerk['Cy'].pay = value"}
        hide: {status: ignored, on: read(pay), when: floor == 'shoes' and user() == 'Ann', do: value = null}
        hideButOne:
          status: ignored
          on: read(pay)
          when: floor == 'shoes' and user() == 'Ann'
          do: value = if name == 'Bo' then 1000 else null
        audit:
          status: ignored
          on: read(pay)
          inMethods: true
          run: separate
          do: create Sighting(reader = user(), about = name, seen = value)
        before: {on: calling(move), when: to == floor, do: abort 'already there'}
        after: {on: called(move), do: "mates = []"}
        lead: {status: ignored, on: changed(pay), when: name == 'Ann', do: "emit led(); Clerk['Bo'].pay = value"}
        follow: {status: ignored, on: changed(pay), when: name == 'Bo', do: emit followed()}
    Sighting: {attributes: {reader: string, about: string, seen: int}}
    Vendor:
      attributes: {grade: int}
      rules:
        onlyUp: {on: changed(grade), when: value <= oldValue, do: "ignore Vendor.onlyUp { grade = oldValue }"}
        keepMean:
          on: changed(grade)
          when: oldValue == null and avg(Vendor.grade) <= 25
          do: grade = null
    Panel:
      attributes: {opens: instant, closes: instant, level: int}
      methods: {a: return, b: return, c: return}
      triggers:
        both: {on: called(a) and called(b), do: emit hit()}
        either: {on: (called(a) or called(b)) and called(c), do: emit hit()}
        without: {on: called(a) and not called(c), evaluate: deferred, do: emit hit()}
        ordered: {on: called(a) then called(b), do: emit hit()}
        punctual: {on: called(a if now() == opens), do: emit hit()}
        between:
          on: called(b if now() > opens and now() < closes) and called(c if now() > opens and now() < closes)
          window: 30d
          do: emit hit()
        bounded: {on: called(b if now() > opens) and called(c if now() < closes), window: 30d, do: emit hit()}
        readFirst: {on: read(level) then changed(level), do: emit hit()}
    Alarm:
      attributes: {smoke: bool}
      methods: {ring: return}
      rules:
        ss: {on: called(ring), when: smoke, evaluate: separate, run: separate, do: emit ss()}
        ds: {on: called(ring), when: smoke, evaluate: deferred, run: separate, do: emit ds()}
        ns: {on: called(ring), when: smoke, run: separate, do: emit ns()}
        nd: {on: called(ring), when: smoke, run: deferred, priority: 1, do: emit nd()}
        dd: {on: called(ring), when: smoke, evaluate: deferred, do: emit dd()}
        nn: {on: called(ring), when: smoke, do: emit nn()}
    Plan:
      attributes: {scale: int, sheets: decimal, rework: {type: bool, default: false}, parts: set<Part>}
      methods: {approve: return}
      rules:
        draw: {on: called(approve), run: separate, do: sheets = 100 / scale, compensate: rework = true}
        notify: {on: changed(parts.size), do: emit revised(part = event.object)}
    Part:
      attributes: {size: int}
      derived: {eager: size * 2, lazy: {value: size * 2, stored: false}}
    Cylinder:
      attributes: {bore: decimal}
      design: {bore: {generate: {from: 60, to: 64}}}
    Piston:
      attributes: {cylinder: Cylinder, blast: decimal, play: decimal, across: decimal, crown: decimal, least: decimal}
      constraints: {fits: {check: across < cylinder.bore, mode: final}}
      methods:
        setAcross: {params: {n: decimal}, do: across = n}
        widen: {params: {by: decimal}, do: undo self.setAcross(across); across += by}
      design:
        play: {generate: {from: 0.1, to: 1.0, step: 0.1}}
        across:
          calculate: cylinder.bore - play
          decrease: [increase play]
          increase: [increase cylinder.bore]
          conditions: [{check: value >= (least ?? 0), advice: [increase]}]
        crown:
          generate: {from: 3.70, to: 3.89, step: 0.01}
          conditions:
            - {check: value / cylinder.bore > 0.06, advice: [increase]}
            - {check: value / cylinder.bore < 0.065, advice: [decrease]}
            - {check: across * across * blast < 80 * value * value, advice: [increase, decrease across]}
    Seesaw:
      attributes: {tilt: int}
      design:
        tilt:
          generate: {from: 1, to: 2}
          conditions: [{check: value > 1, advice: [increase]}, {check: value < 2, advice: [decrease]}]
  rules:
    onlyThroughAnn:
      status: ignored
      on: emitted(followed) and not emitted(led)
      do: "ignore Clerk.follow { Clerk['Bo'].pay = old(Clerk['Bo'].pay) }"
    gaveUp: {status: ignored, on: called(Plan.approve) then aborted, run: separate, do: emit gaveUp()}
setup: |
  let ann = create Clerk(name = 'Ann', floor = 'toys', age = 40, pay = 10)
  let bo = create Clerk(name = 'Bo', floor = 'shoes', age = 35, pay = 20, mates = [ann])
  let cy = create Clerk(name = 'Cy', floor = 'shoes', age = 25, pay = 30, mates = [bo])
  let panel = create Panel(opens = now() + 1d, closes = now() + 3d, level = 0)
scenarios:
  - name: §3.1 a query follows a path to the mates of older shoe clerks
    steps:
      - expect: "[c for c in Clerk if c.floor == 'shoes' and c.age > 30].mates.name == ['Ann']"
  - name: §4.1 an attribute is mandatory, has many values, or meets a condition
    steps:
      - {do: create Clerk(name = 'Di'), rejected: Clerk.floor.required}
      - {do: ann.floor = null, rejected: Clerk.floor.required}
      - {do: ann.age = 14, rejected: Clerk.oldEnough}
      - do: ann.floor = 'books'; cy.mates += ann
      - expect: count(cy.mates) == 2
  - name: §4.2 one clerk's new pay goes to another
    steps:
      - do: enforce Clerk.copyOnWrite; ann.pay = 55; cy.pay = 1
      - expect: bo.pay == 55
  - name: §4.2 reading one clerk's pay copies it to another
    steps:
      - do: enforce Clerk.copyOnRead
      - expect: cy.pay == 30
      - do: let seen = ann.pay
      - expect: cy.pay == 10
  - name: §4.2 one user cannot see the pay on one floor
    steps:
      - do: enforce Clerk.hide
      - {expect: [bo.pay == null, cy.pay == null, ann.pay == 10], user: Ann}
      - {expect: bo.pay == 20, user: Cy}
  - name: §4.2 the same, with a made-up figure for one clerk
    steps:
      - do: enforce Clerk.hideButOne
      - {expect: [bo.pay == 1000, cy.pay == null], user: Ann}
  - name: §4.2 each look at a pay is recorded, also through a method
    steps:
      - do: enforce Clerk.audit
      - {expect: bo.pay == 20, user: Cy}
      - {do: let year = cy.yearly(), user: Ann}
      - expect: ["Sighting.reader == ['Cy', 'Ann']", "Sighting.about == ['Bo', 'Cy']", "Sighting.seen == [20, 30]"]
  - name: §4.2 rules run before and after a method
    steps:
      - {do: bo.move('shoes'), rejected: Clerk.before}
      - do: bo.move('toys')
      - expect: count(bo.mates) == 0
  - name: §4.2 a view has the toy clerks, with their attributes and methods
    steps:
      - do: cy.floor = 'toys'
      - expect: "[c.yearly() for c in ToyClerk] == [120, 360]"
  - name: §4.2 a vendor's grade is put back if it falls
    steps:
      - do: let v = create Vendor(grade = 30); v.grade = 40; v.grade = 35
      - expect: v.grade == 40
  - name: §4.2 a first grade is taken away if the mean would be too low
    steps:
      - do: create Vendor(grade = 30); let low = create Vendor(); let fair = create Vendor()
      - do: low.grade = 20; fair.grade = 22
      - expect: [low.grade == null, fair.grade == 22]
  - name: §4.3 two events together
    steps:
      - do: activate panel.both(); panel.a()
      - emitted: []
      - do: panel.b(); panel.a()
      - emitted: [hit]
  - name: §4.3 one of two events, with a third
    steps:
      - do: activate panel.either(); panel.a(); panel.b()
      - emitted: []
      - do: panel.c(); panel.b()
      - emitted: [hit]
  - name: §4.3 one event without another
    steps:
      - do: activate panel.without(); panel.a(); panel.c()
      - emitted: []
      - do: panel.a()
      - emitted: [hit]
  - name: §4.3 one event after another
    steps:
      - do: activate panel.ordered(); panel.b(); panel.a()
      - emitted: []
      - do: panel.a(); panel.b()
      - emitted: [hit]
  - name: §4.3 an event at a given time
    steps:
      - do: activate panel.punctual(); panel.a()
      - emitted: []
      - advance: 1d
      - do: panel.a()
      - emitted: [hit]
  - name: §4.3 two events between two times
    steps:
      - do: activate panel.between(); panel.b()
      - advance: 2d
      - do: panel.c()
      - emitted: []
      - do: panel.b()
      - emitted: [hit]
  - name: §4.3 one event after a time, and another before a time
    steps:
      - do: activate panel.bounded(); panel.b(); panel.c()
      - emitted: []
      - advance: 5d
      - do: panel.b()
      - emitted: [hit]
  - name: §4.3 a read and an abort are events like the others
    steps:
      - do: activate panel.readFirst(); panel.level = 1
      - emitted: []
      - do: let seen = panel.level; panel.level = 2
      - emitted: [hit]
      - do: enforce gaveUp; let plan = create Plan(scale = 1)
      - {do: "abort 'idle'", rejected: abort}
      - emitted: []
      - {do: "plan.approve(); abort 'second thoughts'", rejected: abort}
      - emitted: [gaveUp]
  - name: §4.3 a design hears of a change to one of its parts
    steps:
      - do: let p = create Part(size = 1); let loose = create Part(size = 1); create Plan(parts = [p])
      - do: p.size = 2; loose.size = 2
      - emitted: [revised: {part: p}]
  - name: §4.3 a fire alarm under each of the six couplings
    steps:
      - do: let alarm = create Alarm(smoke = true); alarm.ring(); emit end()
      - emitted: [nn, end, nd, dd, ss, ns, ds]
      - description: Smoke that has cleared by the commit counts only where the condition is tested at once.
        do: alarm.ring(); alarm.smoke = false
      - emitted: [nn, nd, ns]
  - name: §4.3 a drawing that fails is compensated, and the design stands
    steps:
      - do: let plan = create Plan(scale = 0); plan.approve()
      - expect: [plan.scale == 0, plan.sheets == null, plan.rework]
  - name: §4.3 one clerk's pay changes only by way of another's
    steps:
      - do: enforce Clerk.lead, Clerk.follow, onlyThroughAnn
      - do: bo.pay = 99
      - expect: bo.pay == 20
      - do: ann.pay = 70
      - expect: bo.pay == 70
  - name: §4.4 a piston's crown thickens, and then the piston narrows
    steps:
      - do: let p = create Piston(blast = 0.32, cylinder = create Cylinder()); solve p
      - expect: [p.crown == 3.79, p.across == 59.9]
      - do: p.blast = 0.345; solve p
      - expect: [p.crown == 3.89, p.across == 59.2]
  - name: §4.4 a rule moves an attribute of another object
    steps:
      - do: let p = create Piston(blast = 0.25, least = 61.5, cylinder = create Cylinder()); solve p
      - expect: [p.cylinder.bore == 62, p.across == 61.9, p.crown == 3.73]
  - name: §4.4 the designer asks for another solution
    steps:
      - do: let p = create Piston(blast = 0.32, cylinder = create Cylinder()); solve p
      - do: solve p with decrease across
      - expect: [p.across == 59.8, p.crown == 3.79]
      - do: solve p with keep play, increase crown
      - expect: [p.across == 59.8, p.crown == 3.80]
      - do: p.blast = 0.2; solve p with fix crown
      - expect: [p.across == 59.9, p.crown == 3.80]
  - name: §4.5 short transactions make up a long one, which must end consistent or be compensated
    steps:
      - do: let p = create Piston(across = 59, cylinder = create Cylinder(bore = 60))
      - {do: p.widen(3), rejected: Piston.fits}
      - {do: p.widen(3), in: bigger}
      - {finish: bigger, rejected: Piston.fits}
      - {do: p.cylinder.bore = 63, in: bigger}
      - finish: bigger
      - {do: p.widen(5), in: biggest}
      - expect: p.across == 67
      - cancel: biggest
      - expect: p.across == 62
  - name: §5.1 a dependent value is the same, whether computed on writing or on reading
    steps:
      - do: let p = create Part(size = 1); p.size = 4
      - expect: [p.eager == 8, p.lazy == 8]
  - name: §5.3 advice that goes in a circle comes to an end
    steps:
      - {do: solve create Seesaw(), rejected: Seesaw.design}
