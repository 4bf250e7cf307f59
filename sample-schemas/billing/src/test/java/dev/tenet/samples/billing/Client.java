package dev.tenet.samples.billing;

import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.web.client.RestClient;

/** Calls the service's routes. */
record Client(int port) {
  private static final RestClient HTTP = RestClient.create();

  /** Gives the status and the body, with single quotes for double ones both ways. */
  String send(HttpMethod method, String path, String json) {
    return HTTP.method(method)
        .uri("http://127.0.0.1:" + port + path)
        .contentType(MediaType.APPLICATION_JSON)
        .body(json.replace('\'', '"'))
        .exchange(
            (request, response) ->
                response.getStatusCode().value() + " " + response.bodyTo(String.class))
        .replace('"', '\'');
  }

  String get(String path) {
    return send(HttpMethod.GET, path, "");
  }

  String register(String name, String zone) {
    return send(
        HttpMethod.POST,
        "/customers",
        "{'name': '%1$s', 'email': '%1$s@example.com', 'zone': '%2$s'}".formatted(name, zone));
  }

  String subscribe(long customer, String price) {
    return send(
        HttpMethod.POST,
        "/customers/" + customer + "/subscriptions",
        "{'plan': 'basic', 'price': " + price + "}");
  }
}
