package dev.tenet.internal.parity.random.facts;

/** A stated fact. The declared type Job has the same fields. */
public abstract class Item {
  private final int id;
  private int a;
  private int b;

  /** A rule that changes anything uses up one, so that every rule set ends. */
  private int fuel;

  /** Rules set it without telling the engine, and no condition reads it. */
  private int seen;

  Item(int id, int a, int b, int fuel) {
    this.id = id;
    this.a = a;
    this.b = b;
    this.fuel = fuel;
  }

  public int getId() {
    return id;
  }

  public int getA() {
    return a;
  }

  public void setA(int a) {
    this.a = a;
  }

  public int getB() {
    return b;
  }

  public void setB(int b) {
    this.b = b;
  }

  public int getFuel() {
    return fuel;
  }

  public void setFuel(int fuel) {
    this.fuel = fuel;
  }

  public int getSeen() {
    return seen;
  }

  public void setSeen(int seen) {
    this.seen = seen;
  }
}
