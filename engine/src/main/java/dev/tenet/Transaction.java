package dev.tenet;

import java.io.Writer;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A transaction, valid only inside its callback and on that thread. Values are those of {@link
 * Entity}.
 *
 * <p>Once a method has thrown {@link RefusedException}, the transaction is refused even if the
 * callback catches it; use {@link #attempt} to go on. Text with errors throws {@link
 * SchemaException} before any of it runs. Writing in a read transaction throws {@link
 * IllegalStateException}.
 */
public interface Transaction {
  /** Creates an object from attribute values. */
  Entity create(String className, Map<String, ? extends @Nullable Object> values);

  /**
   * Stores a copy of an instance of a class that the schema lists under {@code java}, as a fact.
   * The instances that it refers to are stored too, but are no facts unless they are inserted
   * themselves. One that this session has stored or given out before, or that has the key of a
   * stored object, stands for that object.
   *
   * @throws IllegalArgumentException if a class is not the schema's, or a value cannot be stored
   */
  Entity insert(Object instance);

  /**
   * Copies an instance to its object again, with the instances that it refers to and that are no
   * facts. DRL matches it afresh.
   *
   * @throws IllegalArgumentException if it stands for no object
   */
  Entity update(Object instance);

  /**
   * Retracts the fact that an instance stands for. Its object is deleted once nothing refers to it.
   *
   * @throws IllegalArgumentException if it stands for no object
   */
  void delete(Object instance);

  /** Copies of all the facts that are instances of a Java type, in creation order. */
  <T> List<T> instances(Class<T> type);

  /** Gives an agenda group of DRL the focus. Its matches fire when the transaction commits. */
  void focus(String group);

  /**
   * A handle on the long transaction of that name, which need not be open.
   *
   * @param name 1 to 255 characters, none of them a control character
   */
  LongTransaction longTransaction(String name);

  /** One page of the open long transactions, oldest first. {@code afterId} is 0 for the first. */
  List<LongTransaction.Info> longTransactions(long afterId, int limit);

  /** Those that have left a check of an object pending, each with only those checks. */
  List<LongTransaction.Info> longTransactions(Entity object, int limit);

  /**
   * Records the methods that a block calls on objects, in place of calling them, as the statement
   * {@code undo} does. Each call gives null. Outside a step of a long transaction, nothing is
   * recorded.
   *
   * @throws IllegalStateException if the block writes in any other way
   */
  void undo(Runnable calls);

  /** Finds an object by its key. */
  Optional<Entity> find(String className, Object... key);

  /** Finds an object by its {@link Entity#id}. */
  Optional<Entity> byId(long id);

  /** All objects of a class or view, in creation order. */
  List<Entity> all(String classOrView);

  /**
   * One page of the objects of a class, in creation order. It costs the objects that it passes
   * over, wherever it starts.
   *
   * @param where a condition that names members as a constraint does, such as {@code balance > 0}
   * @param afterId the id of the last object so far, or 0 for the first page
   */
  List<Entity> page(String className, String where, long afterId, int limit);

  /**
   * The same, sorted by an attribute as {@code sort by} does it, and from the place {@code offset}
   * on.
   */
  List<Entity> sortedPage(
      String className, String where, String attribute, boolean descending, int offset, int limit);

  /** Runs a query, and says how it found its objects and how many it read. */
  QueryPlan explain(String expression, Map<String, ? extends @Nullable Object> parameters);

  /** Evaluates an expression, which may not write. */
  default @Nullable Object query(String expression) {
    return query(expression, Map.of());
  }

  /** Evaluates an expression in which each parameter is a variable. */
  @Nullable Object query(String expression, Map<String, ? extends @Nullable Object> parameters);

  /** Evaluates an expression that can use the variables of earlier scripts. */
  @Nullable Object query(String expression, Variables variables);

  /** Says what an expression reads, such as {@code balance = 102.00, creditLimit = 100}. */
  String readings(String expression, Variables variables);

  /**
   * Runs a DRL query. Each row has the query's variables by name, and the rows are ordered by their
   * objects.
   *
   * @throws IllegalArgumentException if there is no such query, or the arguments do not fit it
   */
  List<Map<String, @Nullable Object>> drlQuery(String name, @Nullable Object... arguments);

  /** Runs statements, and gives their top-level variables. */
  default Variables execute(String statements) {
    return execute(statements, Map.of());
  }

  /** Runs statements in which each parameter is a variable. */
  Variables execute(String statements, Map<String, ? extends @Nullable Object> parameters);

  /** Runs statements that can use earlier variables, and gives those together with the new ones. */
  Variables execute(String statements, Variables variables);

  /**
   * Runs a block under a savepoint. If it throws, its work is undone; a refusal is returned, and
   * any other exception goes on to the caller. Deferred checks wait for the commit, and are not
   * caught.
   */
  Optional<RefusedException> attempt(Runnable block);

  /** Tests the waiting deferred constraints now, without repairs, and lists those that fail. */
  List<Violation> check();

  /**
   * Adds a constraint for this transaction alone. It has no {@code self}, and is checked at commit.
   */
  void require(String name, String check, Map<String, ? extends @Nullable Object> parameters);

  /** Ends an activation, and says whether it was still active. */
  boolean deactivate(Activation activation);

  /** Starts a task of the schema; {@link Entity#start} starts one of an object. */
  void start(String task, @Nullable Object... arguments);

  /** Ends the schema's unfinished tasks of that name. */
  void cancel(String task);

  /** The unfinished tasks of one object, oldest first. */
  List<TaskInfo> tasks(Entity object, int limit);

  /**
   * One page of all unfinished tasks, oldest first. It costs the tasks that it passes over.
   *
   * @param task a full name, or empty for all
   * @param after the {@link TaskInfo#cursor} of the last one so far, or 0 for the first page
   */
  List<TaskInfo> tasks(String task, long after, int limit);

  /**
   * The latest attempts at an object's tasks, newest first. As many are kept, over all objects, as
   * {@link Tenet.Builder#history} keeps changes, and at least 1,000.
   *
   * @param objectId 0 for the tasks of the schema
   */
  List<EndedAttempt> attempts(long objectId, int limit);

  /**
   * One page of the successes that came after their attempt had ended, oldest first. The latest
   * 10,000 are kept.
   */
  List<EndedAttempt> lateSuccesses(long afterId, int limit);

  /** Takes a late success off its list. */
  void dismiss(long lateSuccessId);

  /** Selects a rule by its full name, or {@code constraints}, {@code triggers} or {@code all}. */
  RuleSelection rules(String name);

  /** Every object that breaks a constraint, ignored ones included. This reads all objects. */
  List<Violation> violations();

  /** The separate actions and tasks that have failed for good, oldest first. */
  List<Failure> failures();

  /**
   * Takes a failure off the list, and runs its action or task again after this commit, with fresh
   * retries.
   */
  void retry(long failureId);

  /** Takes a failure off the list. */
  void discard(long failureId);

  /**
   * Imports files as one operation, and gives the number of new objects by class.
   *
   * @throws ImportException if a file or a row is bad; nothing is imported
   */
  Map<String, Long> importFiles(Import files);

  /**
   * Writes the attributes of all objects of a class and its subclasses, in creation order, and
   * gives their number. {@link #importFiles} reads the text back unchanged. It flushes {@code out}
   * and leaves it open.
   *
   * @throws RefusedException if a rule on {@code read} aborts or masks a value
   * @throws java.io.UncheckedIOException if {@code out} fails
   */
  long export(String className, ExportFormat format, Writer out);

  /**
   * Asks for an account of what this transaction fires and changes, in order, followed by that of
   * the separate actions which run straight after it. The list is filled by the time that {@code
   * write} or {@code dryRun} ends; after a refusal it shows how far the transaction got. What
   * {@link #attempt} undid is left out, and steps after the first 10,000 are only counted.
   */
  List<Step> trace();

  /**
   * Explains the value of an expression by the tree of its inputs. This fires no rule on {@code
   * read}.
   */
  Explanation why(String expression, Map<String, ? extends @Nullable Object> parameters);

  /**
   * The latest committed changes to an object, newest first, as far as {@link
   * Tenet.Builder#history} has kept them. The object may have been deleted.
   *
   * @param attribute the one to look for, or null for all
   */
  List<Revision> history(long objectId, @Nullable String attribute, int limit);

  /**
   * Does what {@link Entity#forget} does, also for an object that an earlier transaction deleted.
   *
   * @throws IllegalArgumentException if no object has ever had this id
   */
  void forget(long objectId);

  /** What the triggers and time events of one object wait for, oldest first. */
  List<Waiting> waiting(Entity object, int limit);

  /**
   * One page of all that waits: first what has a deadline or a time event, in due order, and then
   * the other activations, oldest first. A page costs the same wherever it starts.
   *
   * @param after the {@link Waiting#cursor} of the last item so far, or empty for the first page
   */
  List<Waiting> waiting(String after, int limit);

  /**
   * Lowers {@link Tenet.Builder#maxSteps} for this transaction, as for text that someone else
   * wrote. Separate actions keep the session's limit.
   */
  void limitSteps(long limit);

  /** The time of this transaction. */
  Instant now();
}
