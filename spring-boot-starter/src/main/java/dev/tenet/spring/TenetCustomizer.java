package dev.tenet.spring;

import dev.tenet.Tenet;

/**
 * A bean that adds the settings for which there is no property, such as a guard or a commit
 * listener.
 */
@FunctionalInterface
public interface TenetCustomizer {
  /**
   * Called before the session opens, after the properties and annotated methods have been applied.
   */
  void customize(Tenet.Builder builder);
}
