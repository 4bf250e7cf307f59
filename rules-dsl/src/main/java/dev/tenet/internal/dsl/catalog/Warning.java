package dev.tenet.internal.dsl.catalog;

import dev.tenet.internal.dsl.model.Member;
import dev.tenet.internal.dsl.source.Problem;

/**
 * Something in a sound schema that may not be meant.
 *
 * @param note whether it is only for information
 */
public record Warning(Problem problem, boolean note) {
  static Warning noteOn(Member member, String message, String hint) {
    return new Warning(of(member, message, hint).problem, true);
  }

  static Warning of(Member member, String message, String hint) {
    return new Warning(new Problem(member.span().position(), message, hint), false);
  }
}
