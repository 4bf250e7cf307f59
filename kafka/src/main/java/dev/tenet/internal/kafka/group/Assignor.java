package dev.tenet.internal.kafka.group;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerGroupMetadata;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor;
import org.apache.kafka.clients.consumer.ConsumerPartitionAssignor.Subscription;
import org.apache.kafka.common.Configurable;
import org.eclipse.jdt.internal.compiler.ast.Assignment;
import org.jspecify.annotations.Nullable;

/**
 * Carries wishes to the group's leader, and its plan back. Kafka's consumer makes it, and finds its
 * member in the settings.
 */
public final class Assignor implements ConsumerPartitionAssignor, Configurable {
  static final String MEMBER = "tenet.member";

  private static final ObjectMapper JSON =
      new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

  private @Nullable Membership member;

  @Override
  public void configure(Map<String, ?> settings) {
    member = (Membership) settings.get(MEMBER);
  }

  @Override
  public String name() {
    return "tenet";
  }

  @Override
  public ByteBuffer subscriptionUserData(Set<String> topics) {
    return encode(requireNonNull(member).wish());
  }

  @Override
  public GroupAssignment assign(org.apache.kafka.common.Cluster cluster, GroupSubscription group) {
    Map<String, Subscription> all = group.groupSubscription();
    ByteBuffer plan =
        encode(
            Planner.plan(
                requireNonNull(member).partitions(),
                all.values().stream().map(each -> decode(each.userData(), Wish.class)).toList()));
    // The members read their partitions with consumers of their own.
    return new GroupAssignment(
        all.keySet().stream()
            .collect(
                Collectors.toMap(id -> id, id -> new Assignment(List.of(), plan.duplicate()))));
  }

  @Override
  public void onAssignment(Assignment assignment, ConsumerGroupMetadata group) {
    requireNonNull(member).take(decode(assignment.userData(), Plan.class), group.generationId());
  }

  private static ByteBuffer encode(Object value) {
    try {
      return ByteBuffer.wrap(JSON.writeValueAsBytes(value));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> T decode(ByteBuffer bytes, Class<T> type) {
    try {
      return JSON.readValue(StandardCharsets.UTF_8.decode(bytes.duplicate()).toString(), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
