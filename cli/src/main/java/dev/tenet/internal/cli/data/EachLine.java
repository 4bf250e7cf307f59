package dev.tenet.internal.cli.data;

import dev.tenet.Diagnostic;
import dev.tenet.RefusedException;
import dev.tenet.SchemaException;
import dev.tenet.internal.cli.command.Exit;
import dev.tenet.internal.cli.command.Terminal;
import dev.tenet.internal.cli.output.Text;
import java.nio.charset.CharacterCodingException;
import java.util.function.Consumer;

/** The protocol of {@code exec --each-line}: each line of a script gets one line in answer. */
record EachLine(Script script, Terminal terminal) {
  /** Gives the exit status. {@code transaction} must return only once its line is durable. */
  int run(Consumer<String> transaction) {
    int status = Exit.DONE;
    while (true) {
      try {
        String line = script.nextLine();
        if (line == null) {
          return status;
        }
        transaction.accept(line);
        terminal.say("ok");
      } catch (RefusedException e) {
        refuse(e.rule(), e.reason());
        status = Math.max(status, Exit.REFUSED);
      } catch (SchemaException e) {
        Diagnostic first = e.diagnostics().get(0);
        refuse(
            "error",
            script.place()
                + ":"
                + first.location().column()
                + ": "
                + first.message()
                + (first.hint() == null ? "" : "; " + first.hint()));
        status = Exit.BAD_INPUT;
      } catch (CharacterCodingException e) {
        refuse("error", script.place() + ": this is not valid UTF-8");
        status = Exit.BAD_INPUT;
      }
    }
  }

  private void refuse(String name, String message) {
    terminal.say(Text.oneLine("refused " + name + ": " + message));
  }
}
