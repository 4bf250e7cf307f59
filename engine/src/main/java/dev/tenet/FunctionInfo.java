package dev.tenet;

/**
 * One form of a built-in function.
 *
 * @param signature such as {@code substring(s, from, to?)}, where a question mark means optional
 * @param returns its type, or empty where that follows from the arguments
 * @param steps in words, what it counts as beyond the size of its arguments and result; or empty
 * @param description one line, in Markdown
 */
public record FunctionInfo(
    String name, String signature, String returns, String steps, String description) {}
