package dev.tenet.internal.engine.drl.review;

/**
 * A warning about generated Java, with what is needed to find its place in the DRL.
 *
 * @param method the generated method: that of a rule or query, or a function
 * @param word the text to point at
 * @param earlier how often that text comes before it in the consequence or function
 */
public record Finding(
    String method, boolean inConsequence, String word, int earlier, String message, String hint) {}
