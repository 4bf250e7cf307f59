package dev.tenet.typed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.Typed;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TypedTest {
  private enum Size {
    SMALL
  }

  private record Row(int count, Set<Size> sizes, Map<Size, BigDecimal> prices, String class_) {}

  @Test
  void aValueTakesEachTypeThatHoldsIt() {
    assertThat(Typed.value(5L, int.class)).isEqualTo(5);
    assertThat(Typed.value(5L, BigDecimal.class)).isEqualTo("5");
    assertThat(Typed.value(new BigDecimal("2.5"), Double.class)).isEqualTo(2.5);
    assertThat(Typed.value(null, String.class)).isNull();
    assertThat(
            Typed.value(
                Map.of(
                    "count",
                    1L,
                    "sizes",
                    List.of("SMALL"),
                    "prices",
                    Map.of("SMALL", 1L),
                    "class",
                    "a",
                    "more",
                    2L),
                Row.class))
        .isEqualTo(new Row(1, Set.of(Size.SMALL), Map.of(Size.SMALL, BigDecimal.ONE), "a"));
  }

  @Test
  void aListIsMadeOfManyOfOneOrOfNone() {
    assertThat(Typed.list(Arrays.asList(1L, null), Long.class)).containsExactly(1L, null);
    assertThat(Typed.list("a", String.class)).containsExactly("a");
    assertThat(Typed.list(null, String.class)).isEmpty();
  }

  @Test
  void whatDoesNotFitIsNamedAndNeverCut() {
    assertThatThrownBy(() -> Typed.value(1L << 31, int.class))
        .hasMessage("2147483648 does not fit the Java type Integer");
    assertThatThrownBy(() -> Typed.value(new BigDecimal("2.5"), Long.class))
        .hasMessage("2.5 does not fit the Java type Long");
    assertThatThrownBy(() -> Typed.value(2.5, BigDecimal.class))
        .hasMessage("2.5 does not fit the Java type BigDecimal");
    assertThatThrownBy(() -> Typed.value(null, long.class))
        .hasMessage("null does not fit the Java type long");
    assertThatThrownBy(() -> Typed.value(Map.of("cuont", 1L), Row.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("Row.count: the value has no such part, but has ['cuont']");
    assertThatThrownBy(() -> Typed.value(Map.of("count", 1L, "sizes", List.of("SMAL")), Row.class))
        .hasMessageContainingAll("Row.sizes: Size has no value 'SMAL'", "SMALL");
  }
}
