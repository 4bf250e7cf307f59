package dev.tenet.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tenet.Session;
import dev.tenet.Transaction;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.quartz.Job;
import org.quartz.JobBuilder;
import org.quartz.JobExecutionContext;
import org.quartz.Scheduler;
import org.quartz.TriggerBuilder;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.http.HttpHeaders;
import org.springframework.orm.jpa.JpaTransactionManager;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.transaction.TransactionManager;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * One real server, with web, security, Actuator, JPA, Quartz and the console all present. It runs
 * with {@code -Dtenet.long=true}.
 */
class WholeApplicationTest {
  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  @Import({Shop.Rates.class, Accounts.class})
  static class Application {
    @Bean
    SecurityFilterChain anyone(HttpSecurity http) throws Exception {
      return http.csrf(AbstractHttpConfigurer::disable)
          .httpBasic(Customizer.withDefaults())
          .build();
    }

    @Bean
    UserDetailsService users() {
      return new InMemoryUserDetailsManager(
          User.withUsername("ada").password("{noop}pass").build());
    }
  }

  @RestController
  static class Accounts {
    @Autowired Transaction tx;

    @PostMapping("/accounts/{name}/{balance}")
    @Transactional("tenet")
    Map<String, String> open(@PathVariable String name, @PathVariable int balance) {
      Shop.open(tx, name, balance);
      return Map.of(
          "author", String.valueOf(tx.query("Account[name].author", Map.of("name", name))));
    }
  }

  public static class Tick implements Job {
    static final CountDownLatch RAN = new CountDownLatch(1);

    @Override
    public void execute(JobExecutionContext context) {
      RAN.countDown();
    }
  }

  private static final HttpClient CLIENT = HttpClient.newHttpClient();
  private static ConfigurableApplicationContext context;
  private static int consolePort;

  @BeforeAll
  static void start() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      consolePort = free.getLocalPort();
    }
    context =
        new SpringApplicationBuilder(Application.class)
            .properties(
                "tenet.schema=classpath:shop/shop.yaml",
                "server.address=127.0.0.1",
                "server.port=0",
                "spring.main.banner-mode=off",
                "spring.mvc.problemdetails.enabled=true",
                "management.endpoints.web.exposure.include=health,metrics,prometheus",
                "management.endpoint.health.show-details=always",
                "tenet.console.enabled=true",
                "tenet.console.token=open-up",
                "tenet.console.port=" + consolePort)
            .run();
  }

  @AfterAll
  static void stop() {
    context.close();
    assertThatThrownBy(() -> console("/health")).isInstanceOf(IOException.class);
  }

  private static String send(HttpRequest.Builder request) throws IOException, InterruptedException {
    HttpResponse<String> response =
        CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return response.statusCode()
        + " "
        + response.headers().firstValue("Content-Type").orElse("")
        + " "
        + response.body();
  }

  private static HttpRequest.Builder get(String path) {
    return HttpRequest.newBuilder(
        URI.create(
            "http://127.0.0.1:"
                + context.getEnvironment().getProperty("local.server.port")
                + path));
  }

  private static HttpRequest.Builder post(String path) {
    return get(path).POST(HttpRequest.BodyPublishers.noBody());
  }

  private static String console(String path) throws IOException, InterruptedException {
    return send(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + consolePort + path))
            .header("Authorization", "Bearer open-up"));
  }

  @Test
  void theUserIsWhoeverHasSignedIn() throws Exception {
    assertThat(
            send(
                post("/accounts/a/1")
                    .header(
                        "Authorization",
                        "Basic " + HttpHeaders.encodeBasicAuth("ada", "pass", null))))
        .endsWith("{\"author\":\"ada\"}");
    assertThat(send(post("/accounts/b/1"))).endsWith("{\"author\":\"null\"}");
    assertThat(context.getBean(Session.class).as("bob").<Object>read(tx -> tx.query("user()")))
        .isEqualTo("bob");
  }

  @Test
  void aRefusalIsAProblemThatNamesOnlyItsRuleAndIsCounted() throws Exception {
    assertThat(send(post("/accounts/c/-77")))
        .startsWith("409 application/problem+json")
        .contains("\"rule\":\"Account.covered\"")
        .doesNotContain("would have", "balance", "shop.yaml");

    await()
        .untilAsserted(
            () ->
                assertThat(send(get("/actuator/metrics/tenet.refusals?tag=rule:Account.covered")))
                    .contains("\"value\":1.0"));
  }

  @Test
  void actuatorHasTheHealthAndEveryMetricOfTheConsole() throws Exception {
    send(post("/accounts/d/1"));
    send(post("/accounts/e/1001"));

    assertThat(send(get("/actuator/health/tenet")))
        .startsWith("200")
        .contains("UP", "\"schema\":\"shop\"");
    assertThat(series(send(get("/actuator/prometheus"))))
        .contains("tenet_refusals_total{rule=\"Account.capped\"}")
        .isEqualTo(series(console("/metrics")));
  }

  private static List<String> series(String scrape) {
    return scrape
        .lines()
        .filter(line -> line.startsWith("tenet_"))
        .map(line -> line.split(" ", -1)[0])
        .sorted()
        .toList();
  }

  @Test
  void theManagerOfJpaKeepsItsPlace() {
    assertThat(context.getBean(TransactionManager.class)).isInstanceOf(JpaTransactionManager.class);
  }

  @Test
  void bothUsersOfQuartzGetTheirWakeUps() throws Exception {
    Session session = context.getBean(Session.class);
    session.write(tx -> tx.execute("activate (create Account(name = 'f')).remind()"));
    context
        .getBean(Scheduler.class)
        .scheduleJob(JobBuilder.newJob(Tick.class).build(), TriggerBuilder.newTrigger().build());

    await().until(() -> session.statistics().timers() == 1);
    assertThat(Tick.RAN.await(1, TimeUnit.MINUTES)).isTrue();
  }
}
