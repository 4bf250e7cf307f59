package dev.tenet.internal.engine.program.code;

import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/** One use of {@code matches}. Backtracking can take exponential time, so every read is counted. */
final class Patterns {
  private static final int MOST_READS = 50_000_000;
  private static final int READS_PER_STEP = 4;
  private static final int LONGEST = 10_000;

  /** The pattern is nearly always the same. */
  private volatile @Nullable Pattern last;

  boolean matches(String text, String regex, Steps steps) {
    Metered metered = new Metered(text, regex);
    try {
      return compiled(regex).matcher(metered).matches();
    } catch (PatternSyntaxException e) {
      throw Refusal.error(
          Text.brief(regex) + " is not a regular expression: " + e.getDescription());
    } catch (StackOverflowError e) {
      throw Refusal.error("the text is too long for the regular expression " + Text.brief(regex));
    } finally {
      steps.take(metered.reads / READS_PER_STEP);
    }
  }

  private Pattern compiled(String regex) {
    Pattern pattern = last;
    if (pattern == null || !pattern.pattern().equals(regex)) {
      if (regex.length() > LONGEST) {
        throw Refusal.error("a regular expression has at most " + LONGEST + " characters");
      }
      pattern = Pattern.compile(regex);
      last = pattern;
    }
    return pattern;
  }

  private static final class Metered implements CharSequence {
    private final String text;
    private final String regex;
    private int reads;

    Metered(String text, String regex) {
      this.text = text;
      this.regex = regex;
    }

    @Override
    public char charAt(int index) {
      if (++reads > MOST_READS) {
        throw Refusal.error(
            "the regular expression "
                + Text.brief(regex)
                + " takes too long: it reads more than "
                + MOST_READS
                + " characters; avoid a repeat inside a repeat");
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}
