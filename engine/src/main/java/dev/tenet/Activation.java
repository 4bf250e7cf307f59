package dev.tenet;

/**
 * One activation of a trigger: the value of the type {@code activation}. It stays valid across
 * transactions.
 */
public record Activation(long id) {
  @Override
  public String toString() {
    return "activation#" + id;
  }
}
