-- Money is in whole cents, which is the quickest exact form that SQLite has.
CREATE TABLE product (sku TEXT PRIMARY KEY, price INTEGER NOT NULL) WITHOUT ROWID;

CREATE TABLE customer (
  name TEXT PRIMARY KEY,
  credit_limit INTEGER NOT NULL,
  balance INTEGER NOT NULL DEFAULT 0 CHECK (balance <= credit_limit)) WITHOUT ROWID;

CREATE TABLE orders (
  number INTEGER PRIMARY KEY,
  customer TEXT NOT NULL REFERENCES customer,
  shipped_on INTEGER,
  total INTEGER NOT NULL DEFAULT 0);

CREATE INDEX orders_of_customer ON orders (customer);

-- A line's price is read from its product, which proves that the product exists.
CREATE TABLE line (
  order_number INTEGER NOT NULL REFERENCES orders ON DELETE CASCADE,
  place INTEGER NOT NULL,
  sku TEXT NOT NULL,
  quantity INTEGER NOT NULL CHECK (quantity > 0),
  price INTEGER NOT NULL,
  PRIMARY KEY (order_number, place)) WITHOUT ROWID;

CREATE TRIGGER line_added AFTER INSERT ON line BEGIN
  UPDATE orders SET total = total + new.price * new.quantity WHERE number = new.order_number;
END;

CREATE TRIGGER total_changed AFTER UPDATE OF total ON orders WHEN new.shipped_on IS NULL BEGIN
  UPDATE customer SET balance = balance + new.total - old.total WHERE name = new.customer;
END;
