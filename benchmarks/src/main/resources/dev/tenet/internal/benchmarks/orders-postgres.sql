-- Money is in whole cents. An order is one call, so it takes one exchange with the server.
CREATE TABLE product (sku text PRIMARY KEY, price bigint NOT NULL);

CREATE TABLE customer (
  name text PRIMARY KEY,
  credit_limit bigint NOT NULL,
  balance bigint NOT NULL DEFAULT 0 CHECK (balance <= credit_limit)) WITH (fillfactor = 70);

CREATE TABLE orders (
  number bigint PRIMARY KEY,
  customer text NOT NULL REFERENCES customer,
  shipped_on date,
  total bigint NOT NULL DEFAULT 0);

CREATE INDEX ON orders (customer);

-- A line's price is read from its product, which proves that the product exists.
CREATE TABLE line (
  order_number bigint NOT NULL REFERENCES orders ON DELETE CASCADE,
  place integer NOT NULL,
  sku text NOT NULL,
  quantity bigint NOT NULL CHECK (quantity > 0),
  price bigint NOT NULL,
  PRIMARY KEY (order_number, place));

CREATE FUNCTION line_added() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
  UPDATE orders SET total = total + new.price * new.quantity WHERE number = new.order_number;
  RETURN NULL;
END $$;

CREATE TRIGGER line_added AFTER INSERT ON line FOR EACH ROW EXECUTE FUNCTION line_added();

CREATE FUNCTION total_changed() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
  UPDATE customer SET balance = balance + new.total - old.total WHERE name = new.customer;
  RETURN NULL;
END $$;

CREATE TRIGGER total_changed AFTER UPDATE OF total ON orders
  FOR EACH ROW WHEN (new.shipped_on IS NULL) EXECUTE FUNCTION total_changed();

CREATE FUNCTION place(n bigint, buyer text, amount bigint, a text, b text, c text) RETURNS void LANGUAGE plpgsql AS $$ BEGIN
  INSERT INTO orders (number, customer) VALUES (n, buyer);
  INSERT INTO line VALUES
    (n, 0, a, amount, (SELECT price FROM product WHERE sku = a)),
    (n, 1, b, amount, (SELECT price FROM product WHERE sku = b)),
    (n, 2, c, amount, (SELECT price FROM product WHERE sku = c));
END $$;
