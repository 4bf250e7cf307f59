package dev.tenet.internal.engine.program.code;

import dev.tenet.Answers;
import dev.tenet.HostFunction;
import dev.tenet.RuleGuard;
import dev.tenet.internal.engine.javatypes.KnownInstances;
import java.time.Duration;
import java.util.Map;

/**
 * What the application has set for all transactions of a session.
 *
 * @param maxRepeats how often one rule may act on one object along one chain of causes
 * @param maxSteps the most evaluation steps in one transaction
 * @param maxDesignSteps the most combinations that one {@code solve} visits
 * @param historyChanges how many of the latest changes are kept for {@code why}
 * @param historyAge how long they are kept at most
 * @param instances the objects that the application's own instances stand for
 */
public record Policy(
    Map<String, HostFunction> functions,
    RuleGuard guard,
    Answers answers,
    long maxFirings,
    long maxRepeats,
    long maxSteps,
    long maxDesignSteps,
    long historyChanges,
    Duration historyAge,
    boolean verifiesEachCommit,
    KnownInstances instances) {}
