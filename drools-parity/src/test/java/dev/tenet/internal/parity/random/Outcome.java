package dev.tenet.internal.parity.random;

import java.util.List;

/** What one committed transaction fired, by name and as traced, and the facts after it. */
public record Outcome(List<String> fired, List<String> trace, List<String> facts) {}
