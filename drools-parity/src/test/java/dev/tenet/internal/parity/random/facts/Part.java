package dev.tenet.internal.parity.random.facts;

/** An item with an enum, and a reference that may outlast its target's time as a fact. */
public class Part extends Item {
  /** Follows from the id. */
  public enum Colour {
    RED,
    BLUE
  }

  private final Colour colour;
  private Shelf shelf;

  public Part(int id, int a, int b, int fuel) {
    super(id, a, b, fuel);
    this.colour = id % 3 == 0 ? Colour.BLUE : Colour.RED;
  }

  public Colour getColour() {
    return colour;
  }

  public Shelf getShelf() {
    return shelf;
  }

  public void setShelf(Shelf shelf) {
    this.shelf = shelf;
  }
}
