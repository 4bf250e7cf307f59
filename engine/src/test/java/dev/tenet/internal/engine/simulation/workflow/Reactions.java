package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.Firing;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** How the model fires triggers, rules and DRL rules. */
final class Reactions {
  private final Model model;
  private long lastPost;

  Reactions(Model model) {
    this.model = model;
  }

  Post post(Rule rule, long n) {
    Post post = new Post(++lastPost, rule, n);
    model.state.posts.put(post.id, post);
    return post;
  }

  void activate(Rule rule, long n) {
    Post post = post(rule, n);
    post.startPeriod(model.now);
    if (rule.followsCondition()) {
      follow(post);
    }
  }

  void occur(long n, Pattern.Event event) {
    for (Post post : model.state.postsOn(n)) {
      Rule rule = post.rule;
      if (rule.followsCondition() && rule.tested == event.changed()) {
        follow(post);
      } else if (rule.on != null && rule.on.names(event) && !isIgnored(rule, n)) {
        Job job = Job.of(rule, n, post.id, null);
        if (rule.on instanceof Pattern.Single) {
          evaluating(rule, () -> test(job));
        } else {
          post.history = Stream.concat(post.history.stream(), Stream.of(event)).toList();
          evaluating(rule, () -> tryMatch(job));
        }
      }
    }
  }

  private void evaluating(Rule rule, Runnable work) {
    if (rule.evaluate == Rule.Coupling.DEFERRED) {
      model.state.atCommit.add(work);
    } else {
      work.run();
    }
  }

  private void follow(Post post) {
    if (isIgnored(post.rule, post.n)) {
      post.wasTrue = post.rule.holds(model.state.items.get(post.n));
    } else {
      evaluating(post.rule, () -> fireIfNewlyTrue(model.state.posts.get(post.id)));
    }
  }

  private void fireIfNewlyTrue(Post post) {
    if (post != null) {
      boolean wasTrue = post.wasTrue;
      post.wasTrue = post.rule.holds(model.state.items.get(post.n));
      if (post.wasTrue
          && !wasTrue
          && (post.rule.sort == Rule.Sort.RULE || model.state.firedPosts.add(post.id))) {
        fire(Job.of(post.rule, post.n, post.id, null));
      }
    }
  }

  private void tryMatch(Job job) {
    Post post = model.state.posts.get(job.post());
    if (post != null
        && post.rule.on.ends(post.history, 0).findAny().isPresent()
        && (post.rule.evaluate == Rule.Coupling.SEPARATE || isReady(job))) {
      post.history = List.of();
      test(job);
    }
  }

  private void test(Job job) {
    if (job.rule().evaluate == Rule.Coupling.SEPARATE) {
      model.state.jobs.add(job.as(Job.Stage.CONDITION, Job.Standing.READY));
    } else {
      fireIfReady(job);
    }
  }

  void fireIfReady(Job job) {
    if (isReady(job)) {
      fire(job);
    }
  }

  private boolean isReady(Job job) {
    return (job.rule().sort == Rule.Sort.RULE || model.state.posts.containsKey(job.post()))
        && !isIgnored(job.rule(), job.n())
        && job.rule().holds(model.state.items.get(job.n()));
  }

  private boolean isIgnored(Rule rule, long n) {
    return model.state.status(rule, n) == Statuses.Status.IGNORED;
  }

  private void fire(Job job) {
    State state = model.state;
    Rule rule = job.rule();
    if (isIgnored(rule, job.n())) {
      return;
    }
    if (rule.perpetual) {
      state.posts.get(job.post()).startPeriod(model.now);
    } else if (rule.sort == Rule.Sort.TRIGGER) {
      state.posts.remove(job.post());
    }
    boolean held = state.status(rule, job.n()) == Statuses.Status.SUSPENDED;
    state.report(held ? Firing.Kind.LOGGED : Firing.Kind.FIRED, rule, job.n());
    if (held || rule.run == Rule.Coupling.SEPARATE) {
      state.jobs.add(job.as(Job.Stage.ACTION, held ? Job.Standing.HELD : Job.Standing.READY));
    } else if (rule.run == rule.evaluate) {
      act(job);
    } else {
      state.atCommit.add(() -> act(job));
    }
  }

  boolean aborts(Job job) {
    return job.rule().aborts
        && job.stage() != Job.Stage.COMPENSATION
        && model.state.items.get(job.n()).number(Attribute.C) == Rule.FATAL;
  }

  void act(Job job) {
    State state = model.state;
    if (aborts(job)) {
      state.broken.add(state.fullName(job.rule(), job.n()));
    }
    int version =
        state.plan.versions.get(state.plan.inForce(job.rule(), state.items.get(job.n()).kind()));
    String name =
        switch (job.stage()) {
          case TIMEOUT -> "late";
          case COMPENSATION -> "undone";
          default -> "ran";
        };
    state.tally += job.rule().drl ? 0 : 1;
    state.reports.add(
        "emit %s %d %d %d %s"
            .formatted(
                name,
                job.rule().id,
                version,
                job.n(),
                job.stage() == Job.Stage.COMPENSATION ? null : job.due()));
  }

  /** Makes the DRL matches that read a changed attribute of this object. */
  void match(long n, Predicate<Attribute> changed) {
    State state = model.state;
    for (Plan.Declared declared :
        state.plan.hasDrl() ? state.plan.declarations() : List.<Plan.Declared>of()) {
      Rule rule = declared.rule();
      for (Item item : rule.drl && rule.sort == Rule.Sort.RULE ? state.living() : List.<Item>of()) {
        boolean own = item.n() == n && changed.test(rule.tested);
        if (!item.kind().isA(declared.owner()) || (isIgnored(rule, item.n()) && !rule.divides)) {
          continue;
        }
        if (rule.divides && item.number(rule.tested) == Rule.FATAL) {
          state.broken.add(state.fullName(rule, item.n()));
        } else if (rule.partner != null) {
          state.living().stream()
              .filter(
                  other ->
                      other.kind().isA(rule.partner)
                          && (own || (other.n() == n && changed.test(Attribute.B))))
              .forEach(other -> state.matches.add(new State.Match(rule, item.n(), other.n())));
        } else if (own && !rule.divides) {
          state.matches.add(new State.Match(rule, n, 0));
        }
      }
    }
    state.matches.removeIf(match -> !stands(match));
  }

  private boolean stands(State.Match match) {
    State state = model.state;
    Item item = state.items.get(match.n());
    return item.exists()
        && match.rule().holds(item)
        && (match.partner() == 0
            || (state.has(match.partner())
                && state.items.get(match.partner()).number(Attribute.B)
                    == item.number(match.rule().tested)));
  }

  void fireMatches(Rule.Coupling coupling) {
    for (State.Match match : List.copyOf(model.state.matches)) {
      if (match.rule().evaluate == coupling && model.state.matches.remove(match) && stands(match)) {
        fire(Job.of(match.rule(), match.n(), 0, null));
      }
    }
  }

  void commit() {
    while (!model.state.atCommit.isEmpty()) {
      model.state.atCommit.remove(0).run();
    }
    fireMatches(Rule.Coupling.DEFERRED);
    model.dueWork.setTimers();
  }
}
