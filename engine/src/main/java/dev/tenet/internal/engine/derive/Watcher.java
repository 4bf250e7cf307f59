package dev.tenet.internal.engine.derive;

import dev.tenet.internal.dsl.catchment.Watch;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.plan.Derivation;
import org.jspecify.annotations.Nullable;

/**
 * One watch of a derivation or of a rule; exactly one of the two is set.
 *
 * @param screen null unless the subjects that a member's change reaches are first tested with that
 *     member alone
 */
record Watcher(
    Watch watch, @Nullable Derivation derivation, @Nullable Rule rule, @Nullable Screen screen) {}
