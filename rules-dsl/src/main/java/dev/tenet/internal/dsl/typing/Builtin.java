package dev.tenet.internal.dsl.typing;

import static java.util.stream.Collectors.joining;

import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Type;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One form of a built-in function.
 *
 * @param required how many of its first parameters must be given
 * @param result null where that follows from the first argument
 * @param description one line, in Markdown
 */
public record Builtin(
    String name,
    @Nullable Op op,
    List<Parameter> parameters,
    int required,
    @Nullable Type result,
    Cost cost,
    String description) {
  /** What a call counts as, beyond the size of its arguments and result. */
  public enum Cost {
    NOTHING(""),
    ELEMENTS("each element"),
    SEARCH("the two lengths multiplied, over 1,024"),
    READS("each 4 characters read"),
    ACTION("10");

    private final String words;

    Cost(String words) {
      this.words = words;
    }

    public String words() {
      return words;
    }
  }

  /** Which values a parameter takes. */
  enum Takes {
    /** Its one type, or what converts to that. */
    CONVERTED,
    ONE_OF,
    COLLECTION,
    MAP,
    ANYTHING
  }

  /**
   * {@code literal} tries a literal text, given the type of the first argument. It throws {@link
   * IllegalArgumentException} for a bad one.
   */
  public record Parameter(
      String name, Takes takes, List<Type> types, BiConsumer<String, Type> literal) {
    static Parameter of(String name, Type... types) {
      return new Parameter(
          name,
          types.length == 1 ? Takes.CONVERTED : Takes.ONE_OF,
          List.of(types),
          (text, first) -> {});
    }

    static Parameter taking(String name, Takes takes) {
      return new Parameter(name, takes, List.of(), (text, first) -> {});
    }

    Parameter readBy(BiConsumer<String, Type> reader) {
      return new Parameter(name, takes, types, reader);
    }
  }

  boolean takes(int count) {
    return count >= required && count <= parameters.size();
  }

  /** Such as {@code substring(s, from, to?)}. */
  public String signature() {
    return name
        + IntStream.range(0, parameters.size())
            .mapToObj(i -> parameters.get(i).name() + (i < required ? "" : "?"))
            .collect(joining(", ", "(", ")"));
  }
}
