package dev.tenet.internal.engine.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tenet.internal.dsl.model.Op;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PowersTest {
  @Test
  void aPowerThatDoesNotFitIsTheExactOneRoundedTo34Digits() {
    Random random = new Random(1);
    for (int trial = 0; trial < 6; trial++) {
      BigDecimal base = BigDecimal.ONE.add(BigDecimal.valueOf(random.nextLong(), 21));
      base = trial % 3 == 0 ? base.negate() : base;
      int power = 4_762 + random.nextInt(100);
      BigDecimal exact = base.pow(power);

      assertThat(Powers.pow(base, (long) power)).isEqualTo(exact.round(MathContext.DECIMAL128));
      assertThat(Powers.pow(base, (long) -power))
          .isEqualTo(BigDecimal.ONE.divide(exact, MathContext.DECIMAL128));
    }
  }

  @ParameterizedTest
  @CsvSource({"1.0001, 20000", "1.0001, 25000", "0.5, 100000"})
  void aPowerThatFitsKeepsEveryDigit(BigDecimal base, int power) {
    assertThat(Powers.pow(base, (long) power)).isEqualTo(base.pow(power));
  }

  @ParameterizedTest
  @CsvSource({
    "0.5, 9223372036854775807, 0",
    "2.0, -9223372036854775808, 0",
    "0.00, 1000000, 0",
    "-1.0, 1000001, -1",
    "1.000000000000000001, 1000000000000000000, 2.718281828459045234001146557123140"
  })
  void anyExponentIsAnswered(BigDecimal base, long power, BigDecimal result) {
    assertThat((BigDecimal) Powers.pow(base, power)).isEqualByComparingTo(result);
  }

  @ParameterizedTest
  @CsvSource({
    "1.5, 9223372036854775807, too many digits",
    "0.5, -1000000, too many digits",
    "10.0, 100000, too many digits",
    "0.0, -1000000, division by zero"
  })
  void aPowerThatIsTooLargeIsStillRefused(BigDecimal base, long power, String cause) {
    assertThatThrownBy(() -> Powers.pow(base, power)).hasMessageContaining(cause);
  }

  @Test
  void aProductOrQuotientIsRoundedOnlyPastTheLastPlace() {
    BigDecimal half = new BigDecimal("0.5");
    BigDecimal last = BigDecimal.valueOf(3, Arithmetic.MAX_DIGITS);
    BigDecimal longest = BigDecimal.ONE.add(last);

    assertThat(Arithmetic.apply(Op.MULTIPLY, longest, BigDecimal.ONE)).isEqualTo(longest);
    assertThat(Arithmetic.apply(Op.MULTIPLY, longest, half)).isEqualTo(half.setScale(34));
    assertThat(Arithmetic.apply(Op.MULTIPLY, last, half))
        .isEqualTo(BigDecimal.valueOf(2, Arithmetic.MAX_DIGITS));
    assertThat(Arithmetic.apply(Op.DIVIDE, last, BigDecimal.TEN)).isEqualTo(BigDecimal.ZERO);
  }
}
