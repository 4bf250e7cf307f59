package dev.tenet.internal.parity.random.facts;

/** What parts refer to. */
public class Shelf extends Item {
  public Shelf(int id, int a, int b, int fuel) {
    super(id, a, b, fuel);
  }
}
