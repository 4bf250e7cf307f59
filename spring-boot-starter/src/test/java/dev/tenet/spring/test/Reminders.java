package dev.tenet.spring.test;

import dev.tenet.spring.TenetFunction;
import dev.tenet.spring.TenetMessage;
import java.math.BigDecimal;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.stereotype.Component;

@Component
class Reminders {
  final List<String> reminded = new CopyOnWriteArrayList<>();

  @TenetFunction
  BigDecimal rate(String currency) {
    return BigDecimal.ONE;
  }

  @TenetMessage
  void reminded(String name) {
    reminded.add(name);
  }
}
