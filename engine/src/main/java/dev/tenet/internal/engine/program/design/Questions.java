package dev.tenet.internal.engine.program.design;

import static java.util.Objects.requireNonNull;

import dev.tenet.Answers;
import dev.tenet.ObjectRef;
import dev.tenet.internal.dsl.model.ClassDef;
import dev.tenet.internal.dsl.model.EnumType;
import dev.tenet.internal.dsl.model.Field;
import dev.tenet.internal.dsl.model.Key;
import dev.tenet.internal.dsl.model.Type;
import dev.tenet.internal.dsl.source.Suggestions;
import dev.tenet.internal.dsl.typing.Literals;
import dev.tenet.internal.engine.state.objects.Instance;
import dev.tenet.internal.engine.state.objects.ObjectTable;
import dev.tenet.internal.engine.value.Fitting;
import dev.tenet.internal.engine.value.JavaValues;
import dev.tenet.internal.engine.value.Refusal;
import dev.tenet.internal.engine.value.Text;
import dev.tenet.internal.engine.value.Values;
import org.jspecify.annotations.Nullable;

/** Puts the questions of one {@code ask} entry to the application, and distrusts the answers. */
record Questions(
    Answers answers, ObjectTable objects, Instance subject, Field field, String prompt) {
  AnsweredCandidates candidates(@Nullable Object start) {
    return new AnsweredCandidates(
        this::ask, (direction, previous) -> new Question(this, direction, previous), start);
  }

  private @Nullable Object ask(Answers.Question question) {
    Object answer;
    try {
      answer = answers.answer(question);
    } catch (Unanswered | Refusal e) {
      throw e;
    } catch (RuntimeException e) {
      throw Refusal.error("asking failed: " + e, e);
    }
    try {
      return answer == null
          ? null
          : Fitting.WIDENING.fit(
              JavaValues.normalize(
                  answer, other -> other instanceof ObjectRef ref ? objects.byId(ref.id()) : null),
              field.type());
    } catch (IllegalArgumentException e) {
      throw Refusal.error("the answer is wrong: " + e.getMessage(), e);
    }
  }

  private Object parse(String text, Type type) {
    Key key = type instanceof ClassDef target ? target.key() : null;
    if (key != null && key.fields().size() == 1 && !key.fields().get(0).type().isObject()) {
      Object found =
          objects.find(
              (ClassDef) type, key, new Object[] {parse(text, key.fields().get(0).type())});
      if (found == null) {
        throw new IllegalArgumentException(
            "there is no " + type + " with the key " + Text.brief(text));
      }
      return requireNonNull(Values.detach(found));
    }
    Object value = Literals.parse(text, type, objects.plan().schema().zone());
    if (value == null) {
      throw new IllegalArgumentException(
          Text.brief(text)
              + " is not a value of type "
              + type
              + (type instanceof EnumType choices ? Suggestions.tail(text, choices.values()) : ""));
    }
    return value;
  }

  private record Question(
      Questions questions, Answers.Direction direction, @Nullable Object previous)
      implements Answers.Question {
    @Override
    public ObjectRef object() {
      return questions.subject.ref();
    }

    @Override
    public String entry() {
      return questions.field.name();
    }

    @Override
    public String prompt() {
      return questions.prompt;
    }

    @Override
    public Object parse(String text) {
      return questions.parse(text, questions.field.type());
    }

    @Override
    public String toString() {
      return prompt();
    }
  }
}
