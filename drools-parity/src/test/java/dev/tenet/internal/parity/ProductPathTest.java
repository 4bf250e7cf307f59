package dev.tenet.internal.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tenet.internal.parity.product.TenetCompiler;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProductPathTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "org/drools/tms/TruthMaintenanceSystemImpl.class",
        "org/drools/mvel/MVELConstraint.class"
      })
  void onlyPlainDroolsSees(String resource) {
    RuleCompiler tenet = ProductPath.instance(RuleCompiler.class, TenetCompiler.class);

    assertThat(getClass().getClassLoader().getResource(resource)).isNotNull();
    assertThat(tenet.getClass().getClassLoader().getResource(resource)).isNull();
  }
}
