# The examples of Gehani and Jagadish, "Ode as an Active Database: Constraints and Triggers".
schema:
  classes:
    Article:
      attributes: {title: string, kilos: {type: decimal, private: true}}
      methods:
        weigh: {params: {n: decimal}, do: kilos = n}
        pounds: {returns: decimal, do: return kilos * 2.2}
    Stocked:
      extends: Article
      attributes: {onHand: int, yearlyUse: {type: int, default: 3650}, lead: {type: duration, default: 2d}}
      derived: {lowMark: yearlyUse / 365 * (lead / 1d), batch: floor(yearlyUse / 73)}
      methods:
        put: {params: {n: int}, do: onHand += n}
        take: {params: {n: int}, do: onHand -= n}
    Draft: {transient: true, attributes: {title: string}}
    Reordered:
      extends: Stocked
      methods: {put: super.put(n); activate refill()}
      triggers:
        refill: {auto: true, when: onHand < lowMark, do: emit order(n = batch)}
    Chased:
      extends: Stocked
      attributes: {arrived: bool, watch: activation}
      methods: {put: super.put(n); arrived = true; deactivate watch; activate refill()}
      triggers:
        refill:
          auto: true
          when: onHand < lowMark
          do: emit order(n = batch); arrived = false; watch = activate chase()
        chase: {when: arrived, within: lead, timeout: emit complaint()}
    Vendor:
      attributes: {region: string}
      constraints:
        local: {check: "region in ['NY', '']", repair: warn 'not a local vendor'}
    Worker:
      attributes: {pay: int, boss: Boss}
      constraints: {belowBoss: pay < boss.pay}
    Boss: {extends: Worker}
    Purse:
      attributes: {cash: int, topUp: {type: bool, default: false}}
      constraints:
        covered: {check: cash >= 0, repair: "if topUp { cash = 0 }"}
      methods:
        book: {private: true, params: {n: int}, do: cash += n}
        swap: {params: {out: int, back: int}, do: book(-out); book(back)}
    SmallPurse:
      extends: Purse
      constraints: {small: cash <= 20}
    Hasty:
      attributes: {partner: Hasty}
      constraints: {mutual: partner == null or partner.partner == self}
    Patient:
      attributes: {partner: Patient}
      constraints: {mutual: {check: partner == null or partner.partner == self, mode: deferred}}
    Tile:
      attributes: {centre: int, width: int, east: {type: Tile, inverse: west}, west: Tile}
      derived: {low: centre - width / 2, high: centre + width / 2}
      methods: {slide: {params: {by: int}, do: centre += by}}
      constraints:
        onChip: low >= 0 and high < 100
        meetsEast: {check: east == null or high == east.low, repair: east.slide(floor(high - east.low))}
        meetsWest: {check: west == null or low == west.high, repair: west.slide(floor(low - west.high))}
    Sheet:
      attributes: {rows: {type: list<Row>, inverse: sheet}}
      derived: {grand: sum(rows.total)}
    Row:
      attributes: {sheet: Sheet, cells: list<int>}
      derived: {total: sum(cells)}
    Client:
      attributes: {margin: int, held: {type: int, default: 0}}
      constraints: {solvent: margin >= 0}
    Share:
      attributes: {quote: int}
      triggers:
        sell: {params: {under: int}, when: quote < under, do: emit sold(share = self)}
        buy:
          params: {client: Client, most: int, n: int}
          when: quote <= most
          do: if quote <= most { client.margin -= n * quote; client.held += n } else { emit missed() }
        alarm: {perpetual: true, when: quote > 100, do: emit high()}
scenarios:
  - name: §2 a subclass has its parent's members, a loop visits its objects, and an abort undoes all
    steps:
      - do: let s = create Stocked(title = 'rope', onHand = 5); s.weigh(10); create Article(title = 'map')
      - do: for each in Stocked { each.put(1) }
      - {do: "delete s; abort 'no'", rejected: abort}
      - expect: [s.pounds() == 22, s.onHand == 6, count(Article) == 2]
  - name: §2 only persistent objects outlive the program
    steps:
      - do: create Draft(title = 'sketch'); create Article(title = 'map')
      - reopen: true
      - expect: [count(Draft) == 0, count(Article) == 1]
  - name: §3 one share has a selling trigger and another has none
    steps:
      - do: let a = create Share(quote = 50); let b = create Share(quote = 50); activate a.sell(40)
      - do: a.quote = 30; b.quote = 30
      - emitted: [sold: {share: a}]
  - name: §4.1 a handler that mends nothing does not save a vendor from another region
    steps:
      - do: let v = create Vendor(region = ''); v.region = 'NY'
      - {do: v.region = 'NJ', rejected: Vendor.local}
      - expect: v.region == 'NY'
  - name: §4.1 a worker earns less than the boss, whichever pay changes
    steps:
      - do: let b = create Boss(pay = 100); let w = create Worker(pay = 90, boss = b)
      - {do: w.pay = 100, rejected: Worker.belowBoss}
      - {do: b.pay = 80, rejected: Worker.belowBoss}
  - name: §4.1 a private method may run while a constraint is broken
    steps:
      - do: let p = create Purse(cash = 10); p.swap(30, 25)
      - {do: "p.swap(30, 1)", rejected: Purse.covered}
      - expect: p.cash == 5
  - name: §4.2 a hard constraint makes the boss's raise come first
    steps:
      - do: let b = create Boss(pay = 100); let w = create Worker(pay = 90, boss = b)
      - {do: w.pay += 50; b.pay += 50, rejected: Worker.belowBoss}
      - do: b.pay += 50; w.pay += 50
      - expect: w.pay == 140
  - name: §4.2 two people can marry under a soft constraint, and not under a hard one
    steps:
      - {do: let h = create Hasty(); let i = create Hasty(); h.partner = i; i.partner = h, rejected: Hasty.mutual}
      - do: let p = create Patient(); let q = create Patient(); p.partner = q; q.partner = p
      - {do: p.partner = null, rejected: Patient.mutual}
  - name: §4.3 a transaction steers a handler through an attribute
    steps:
      - do: let p = create Purse(cash = 10)
      - {do: p.cash = -5, rejected: Purse.covered}
      - do: p.topUp = true; p.cash = -5
      - expect: p.cash == 0
  - name: §4.3 a subclass adds to the constraints that it inherits
    steps:
      - do: create Purse(cash = 30)
      - {do: create SmallPurse(cash = 30), rejected: SmallPurse.small}
      - {do: create SmallPurse(cash = -1), rejected: Purse.covered}
  - name: §4.4 a moved tile pushes and pulls its row, but not off the chip
    steps:
      - do: |
          let a = create Tile(centre = 15, width = 10)
          let b = create Tile(centre = 30, width = 20, west = a)
          let c = create Tile(centre = 45, width = 10, west = b)
          let d = create Tile(centre = 55, width = 10, west = c)
      - do: b.slide(7)
      - expect: Tile.centre == [22, 37, 52, 62]
      - do: d.slide(-12)
      - {do: a.slide(50), rejected: Tile.onChip}
      - expect: Tile.centre == [10, 25, 40, 50]
  - name: §4.4 one cell of a spreadsheet changes its totals
    steps:
      - do: let r = create Row(cells = [1, 2]); let s = create Sheet(rows = [r, create Row(cells = [4])])
      - do: r.cells = [1, 12]
      - expect: [r.total == 13, s.grand == 17]
  - name: §5 a purchase that fails for want of margin leaves the new quote standing
    steps:
      - do: let c = create Client(margin = 100); let s = create Share(quote = 50); activate s.buy(c, 40, 10)
      - do: s.quote = 40
      - expect: [s.quote == 40, c.held == 0, "failures().rule == ['Share.buy']"]
  - name: §5 a transaction that aborts fires nothing
    steps:
      - do: let s = create Share(quote = 50); activate s.sell(40)
      - {do: "s.quote = 30; abort 'a typo'", rejected: abort}
      - emitted: []
      - expect: count(activations(s)) == 1
  - name: §5.1 several purchases wait on one share, each fires once, and one is withdrawn
    steps:
      - do: |
          let c = create Client(margin = 1000); let s = create Share(quote = 50)
          activate s.buy(c, 45, 1); activate s.buy(c, 40, 2); let low = activate s.buy(c, 30, 4)
      - do: s.quote = 40; s.quote = 50; s.quote = 39
      - do: let first = deactivate low; let again = deactivate low; s.quote = 20
      - expect: [c.held == 3, first, not again]
  - name: §5.1 a perpetual trigger stays active
    steps:
      - do: let s = create Share(quote = 50); activate s.alarm()
      - do: s.quote = 110
      - do: s.quote = 90
      - do: s.quote = 120
      - emitted: [high, high]
  - name: §5.2 low stock is ordered once, and a delivery arms the trigger again
    steps:
      - do: let r = create Reordered(onHand = 30)
      - do: r.take(15)
      - do: r.take(5)
      - emitted: [order: {n: 50}]
      - do: r.put(50)
      - do: r.take(45)
      - emitted: [order]
  - name: §5.2 only a late delivery draws a complaint
    steps:
      - do: let c = create Chased(onHand = 30)
      - do: c.take(15)
      - advance: 1d
      - do: c.put(50)
      - advance: 5d
      - emitted: [order]
      - do: c.take(50)
      - advance: 2d
      - emitted: [order, complaint]
  - name: §6.3 the action looks again, since the quote may have risen
    steps:
      - do: let c = create Client(margin = 1000); let s = create Share(quote = 50); activate s.buy(c, 40, 1)
      - do: s.quote = 39; s.quote = 48
      - emitted: [missed]
      - expect: c.held == 0
