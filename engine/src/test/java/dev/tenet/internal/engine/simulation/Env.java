package dev.tenet.internal.engine.simulation;

/** The variables of an expression, and the world that it reads. */
record Env(World world, String name, Object value, Env outer) {
  static Env of(World world, Obj self) {
    return new Env(world, "self", self, null);
  }

  Env with(String variable, Object bound) {
    return new Env(world, variable, bound, this);
  }

  Object get(String variable) {
    return name.equals(variable) ? value : outer.get(variable);
  }
}
