package dev.tenet.internal.engine.state.work;

import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Status;
import dev.tenet.internal.engine.state.objects.Row;

/** A status that differs from what its scope would inherit. */
public record StatusRow(long id, Rule rule, StatusScope scope, Status status) implements Row {}
