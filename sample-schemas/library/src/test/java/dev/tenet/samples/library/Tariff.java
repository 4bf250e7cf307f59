package dev.tenet.samples.library;

import dev.tenet.samples.library.model.Member;
import java.math.BigDecimal;

/** Application code that a DRL rule calls, with the application's own typed classes. */
public record Tariff(BigDecimal standard, BigDecimal reduced) {
  public BigDecimal fineFor(Member member) {
    return member.isKeen() ? reduced : standard;
  }
}
