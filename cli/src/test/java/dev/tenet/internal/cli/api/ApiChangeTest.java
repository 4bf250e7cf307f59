package dev.tenet.internal.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Shows on small examples which changes count as breaking. */
public class ApiChangeTest {
  public interface Listener {
    void hear(String text);
  }

  public interface WithDefault {
    void hear(String text);

    default void close() {}
  }

  public interface WithAbstract {
    void hear(String text);

    void close();
  }

  public interface WithParent extends Closeable {
    void hear(String text);
  }

  public interface WithOtherType {
    void hear(CharSequence text);
  }

  public interface WithNull {
    void hear(@Nullable String text);
  }

  public interface WithThrows {
    void hear(String text) throws IOException;
  }

  public record Point(int x) {}

  public record Wider(int x, int y) {
    public Wider(int x) {
      this(x, 0);
    }
  }

  @Test
  void aDefaultMethodIsOnlyAnAddition() {
    ApiChange change = change(Listener.class, WithDefault.class);

    assertThat(change.breaksUsers()).isFalse();
    assertThat(change.added()).containsExactly("T: method close() -> void");
    assertThat(change.isEmpty()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(classes = {WithAbstract.class, WithParent.class})
  void aNewAbstractMethodBreaksImplementations(Class<?> after) {
    assertThat(change(Listener.class, after).demanded())
        .containsExactly("T: required of implementations close()");
  }

  @ParameterizedTest
  @ValueSource(classes = {WithOtherType.class, WithNull.class, WithThrows.class})
  void aChangedSignatureIsARemoval(Class<?> after) {
    assertThat(change(Listener.class, after).removed()).contains("T: method hear(String) -> void");
  }

  @Test
  void aNewComponentBreaksEvenIfTheOldConstructorStays() {
    ApiChange change = change(Point.class, Wider.class);

    assertThat(change.removed()).isEmpty();
    assertThat(change.demanded()).containsExactly("T: required component 2 int y");
  }

  @Test
  void aNewTypeMayRequireWhatItLikes() {
    assertThat(ApiChange.between(List.of(), lines(Listener.class)).breaksUsers()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aNewOptionBreaksOnlyIfItIsRequired(boolean required) {
    CommandSpec command = CommandSpec.create().name("go");
    List<String> before = CommandApi.of(command).toList();
    command.addOption(OptionSpec.builder("--to").type(String.class).required(required).build());

    assertThat(ApiChange.between(before, CommandApi.of(command).toList()).breaksUsers())
        .isEqualTo(required);
  }

  private static ApiChange change(Class<?> before, Class<?> after) {
    return ApiChange.between(lines(before), lines(after));
  }

  private static List<String> lines(Class<?> type) {
    return JavaApi.of(type)
        .map(line -> line.replace(type.getCanonicalName(), "T"))
        .distinct()
        .toList();
  }
}
