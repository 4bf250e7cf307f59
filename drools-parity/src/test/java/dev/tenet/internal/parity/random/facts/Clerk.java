package dev.tenet.internal.parity.random.facts;

/** The one fact that numbers what rules insert, by a method of which the engine is not told. */
public class Clerk {
  /** Above the ids that transactions give. */
  private int next = 300;

  /** Only for a deferred constraint to refuse. */
  private int debt;

  public int take() {
    return next++;
  }

  public int getDebt() {
    return debt;
  }

  public void setDebt(int debt) {
    this.debt = debt;
  }
}
