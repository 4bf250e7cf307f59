package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.engine.state.record.Input;
import dev.tenet.internal.engine.state.record.Output;
import dev.tenet.internal.engine.value.Text;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Names one attempt at one task. Each id comes with the origin of the opening that made it. */
public record Token(long taskOrigin, long task, long origin, long attempt) {
  private static final Pattern FORM =
      Pattern.compile("(\\p{XDigit}{16})-(\\d{1,18})\\.(\\p{XDigit}{16})-(\\d{1,18})");

  public static Token parse(String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException(Text.brief(text) + " is not the token of an attempt");
    }
    return new Token(
        HexFormat.fromHexDigitsToLong(parts.group(1)),
        Long.parseLong(parts.group(2)),
        HexFormat.fromHexDigitsToLong(parts.group(3)),
        Long.parseLong(parts.group(4)));
  }

  static String text(long origin, long id) {
    return HexFormat.of().toHexDigits(origin) + "-" + id;
  }

  static Token read(Input in) {
    return new Token(in.number(), in.number(), in.number(), in.number());
  }

  void write(Output out) {
    out.number(taskOrigin).number(task).number(origin).number(attempt);
  }

  public String taskId() {
    return text(taskOrigin, task);
  }

  @Override
  public String toString() {
    return taskId() + "." + text(origin, attempt);
  }
}
