package dev.tenet.internal.parity;

import java.nio.file.Path;
import java.util.List;

/**
 * DRL files that are compiled together.
 *
 * @param factClasses the canonical names for Tenet's {@code java} key
 * @param classPath where the application's classes are, if not on this program's own class path
 */
public record RuleSet(List<Path> files, List<String> factClasses, List<Path> classPath) {}
