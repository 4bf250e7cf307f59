CREATE TABLE product (sku VARCHAR PRIMARY KEY, price BIGINT NOT NULL);

CREATE TABLE customer (
  name VARCHAR PRIMARY KEY,
  credit_limit BIGINT NOT NULL,
  balance BIGINT DEFAULT 0 NOT NULL,
  CHECK (balance <= credit_limit));

-- H2 indexes each foreign key by itself.
CREATE TABLE orders (
  number BIGINT PRIMARY KEY,
  customer VARCHAR NOT NULL REFERENCES customer,
  shipped_on DATE,
  total BIGINT DEFAULT 0 NOT NULL);

CREATE TABLE line (
  order_number BIGINT NOT NULL REFERENCES orders ON DELETE CASCADE,
  place INT NOT NULL,
  sku VARCHAR NOT NULL,
  quantity BIGINT NOT NULL CHECK (quantity > 0),
  price BIGINT NOT NULL);

CREATE TRIGGER line_added AFTER INSERT ON line FOR EACH ROW
  CALL 'dev.tenet.internal.benchmarks.H2Triggers$LineAdded';

CREATE TRIGGER total_changed AFTER UPDATE ON orders FOR EACH ROW
  CALL 'dev.tenet.internal.benchmarks.H2Triggers$TotalChanged';
