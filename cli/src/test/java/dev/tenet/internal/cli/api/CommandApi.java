package dev.tenet.internal.cli.api;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Lists the commands, with their options and arguments. */
final class CommandApi {
  private CommandApi() {}

  static Stream<String> of(CommandSpec command) {
    Stream<String> facts =
        Stream.concat(
            Stream.of("is a command"),
            command.args().stream().filter(each -> !each.inherited()).flatMap(CommandApi::facts));
    return Stream.concat(
        facts.map(fact -> command.qualifiedName() + ": " + fact),
        command.subcommands().values().stream().flatMap(each -> of(each.getCommandSpec())));
  }

  private static Stream<String> facts(ArgSpec argument) {
    List<String> names =
        argument instanceof OptionSpec option
            ? Stream.of(option.names()).map(name -> "option " + name).toList()
            : List.of("argument " + ((PositionalParamSpec) argument).index());
    List<String> facts = new ArrayList<>();
    for (String name : names) {
      facts.add(name + (argument.isOption() && argument.arity().max() > 0 ? " VALUE" : ""));
      if (argument.isMultiValue()) {
        facts.add(name + " may be repeated");
      }
      if (argument.required() && argument.group() == null) {
        facts.add("required " + name);
      }
      if (argument.type().isEnum()) {
        Stream.of(argument.type().getEnumConstants())
            .forEach(
                value -> facts.add(name + " may be " + value.toString().toLowerCase(Locale.ROOT)));
      }
    }
    return facts.stream();
  }
}
