package dev.tenet.internal.engine.simulation.workflow;

import dev.tenet.Firing;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** All that the model knows. A transaction or savepoint is undone by going back to a copy. */
final class State {
  /** Of a DRL rule; {@code partner} is 0 if it has one pattern. */
  record Match(Rule rule, long n, long partner) {}

  Plan plan;
  long tally;
  final Map<Long, Item> items = new TreeMap<>();
  final Map<Long, Post> posts = new TreeMap<>();
  final List<Job> jobs = new ArrayList<>();
  final Statuses statuses = new Statuses();

  // These are empty between transactions.
  final List<String> reports = new ArrayList<>();
  final List<Runnable> atCommit = new ArrayList<>();
  final Set<Long> firedPosts = new HashSet<>();
  final Set<Match> matches = new LinkedHashSet<>();

  /** The names of what the present operation has broken; the engine may give any of them. */
  final Set<String> broken = new TreeSet<>();

  State copy() {
    State copy = new State();
    copy.plan = plan;
    copy.tally = tally;
    copy.items.putAll(items);
    posts.forEach((id, post) -> copy.posts.put(id, post.copy()));
    copy.jobs.addAll(jobs);
    copy.statuses.settings.putAll(statuses.settings);
    copy.reports.addAll(reports);
    copy.atCommit.addAll(atCommit);
    copy.firedPosts.addAll(firedPosts);
    copy.matches.addAll(matches);
    return copy;
  }

  void dropUnneededLastValues() {
    items
        .values()
        .removeIf(item -> !item.exists() && jobs.stream().noneMatch(job -> job.n() == item.n()));
  }

  List<Item> living() {
    return items.values().stream().filter(Item::exists).toList();
  }

  boolean has(long n) {
    return items.containsKey(n) && items.get(n).exists();
  }

  List<Post> postsOn(long n) {
    return posts.values().stream().filter(post -> post.n == n).toList();
  }

  Statuses.Status status(Rule rule, long n) {
    Item item = items.get(n);
    return statuses.of(plan.inForce(rule, item.kind()), Statuses.Scope.of(item));
  }

  String fullName(Rule rule, long n) {
    return plan.fullName(rule, items.get(n).kind());
  }

  /** The rule's name and its object; a DRL rule belongs to the schema. */
  String describe(Rule rule, long n) {
    return fullName(rule, n) + (rule.drl ? "" : " " + n);
  }

  void report(Firing.Kind kind, Rule rule, long n) {
    reports.add(kind + " " + describe(rule, n));
  }
}
