package dev.tenet.internal.engine.program.code;

import dev.tenet.Activation;
import dev.tenet.Answers;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Op;
import dev.tenet.internal.dsl.model.Reaction;
import dev.tenet.internal.dsl.model.Routine;
import dev.tenet.internal.dsl.model.Rule;
import dev.tenet.internal.dsl.model.Stmt;
import dev.tenet.internal.dsl.model.Verb;
import dev.tenet.internal.engine.state.journal.Past;
import dev.tenet.internal.engine.state.objects.GivenValues;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.state.work.StatusScope;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Struct;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The transaction, as compiled code sees it. */
public interface Machine {
  /** The objects that the code runs on. */
  ObjectTable objects();

  /** Brings a derived field up to date before it is read. */
  void beforeRead(Instance object, Field field);

  /** The state when the transaction began. */
  Past past();

  /** The state as it is now, to be asked about later. */
  Past present();

  /** Raises the event of the application's read, and gives the value that it is to see. */
  @Nullable Object readByApplication(Instance object, Field field, @Nullable Object value);

  /** The same for a read by a method that the application has called. */
  @Nullable Object readInMethod(Instance object, Field field, @Nullable Object value);

  Instant now();

  @Nullable String user();

  Policy policy();

  /** The count of its work. */
  Steps steps();

  /** What a catalog function gives, perhaps for one object. */
  List<Struct> catalog(Op function, @Nullable Instance object);

  /** Raises {@code calling}, and says whether the method's body is to run. */
  boolean calling(Instance object, Routine method, @Nullable Object[] arguments);

  void called(Instance object, Routine method, @Nullable Object[] arguments);

  /** Stops the call whose {@code calling} is being raised. */
  void skip();

  void write(Instance object, Field field, Stmt.Mode mode, @Nullable Object value);

  Instance create(GivenValues values);

  void delete(List<Instance> objects);

  /** Gives an object the class of the values. */
  void become(Instance object, GivenValues values);

  /** Has the past of an object erased when the transaction commits. */
  void forget(Instance object);

  Activation activate(Instance object, Reaction trigger, @Nullable Object[] arguments);

  boolean deactivate(Activation activation);

  void start(Instance object, Reaction task, @Nullable Object[] arguments);

  void cancel(Instance object, Reaction task);

  void solve(Instance object, Stmt.Solve statement);

  /** Who answers the questions of the search that is running. */
  Answers answers();

  /** Whether this is a step of a long transaction. */
  boolean isStep();

  /** Records a call for that long transaction's cancel to make. */
  void undo(Instance object, Routine method, @Nullable Object[] arguments);

  void emit(String name, Struct fields);

  /** The same from the code of an object, whose rules can wait for the message. */
  void emit(Instance author, String name, Struct fields);

  void warn(String warning);

  /** Advances a counter, and gives its new value. */
  long next(String name);

  /** Gives an agenda group of DRL the focus. */
  void focus(String group);

  /** Runs a block under a savepoint, and gives the refusal that undid it, if any. */
  @Nullable Refusal attempt(Runnable block);

  /** Changes whenever a failure would leave something half done. */
  long progress();

  /** Ends one operation of the application, and runs the immediate agenda. */
  void endOperation();

  void manage(
      Verb verb,
      List<Rule> rules,
      boolean group,
      StatusScope scope,
      @Nullable Runnable block,
      boolean byApplication);

  /** Sets the priority of rules, for a class or else the database. */
  void prioritize(List<Rule> rules, @Nullable ClassDef type, int priority, boolean byApplication);

  /** Where code that is {@linkplain CodeCompiler#traced traced} notes what it reads. */
  Footprint footprint();
}
