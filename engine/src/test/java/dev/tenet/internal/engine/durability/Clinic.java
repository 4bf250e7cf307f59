package dev.tenet.internal.engine.durability;

import dev.tenet.Revision;
import dev.tenet.Schema;
import dev.tenet.Session;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A schema that puts a patient's values in every kind of holder, and the search for what is left of
 * them.
 */
final class Clinic {
  static final Schema SCHEMA =
      Schema.parse(
          """
      schema: clinic
      structs:
        Address: {street: string}
      classes:
        Patient:
          key: email
          attributes:
            email: string
            name: string
            city: string
            fee: int
            address: Address
            notes: list<string>
            answers: "map<string, string>"
            visits: {type: set<Visit>, inverse: patient}
          derived:
            greeting: "'Dear ' + name"
          constraints:
            affordable: {check: fee == null or fee >= 0, message: "{name} cannot be paid"}
          triggers:
            remind: {params: {text: string}, when: fee == 7, do: emit reminder(text = text)}
          rules:
            farewell: {on: deleting, run: separate, status: suspended, do: emit farewell(to = email)}
            restless: {on: changed(name) then changed(city), window: 1h, do: warn 'restless'}
            audit: {on: changed(fee), when: fee == 13, run: separate, do: "abort 'unlucky ' + name"}
          tasks:
            call: {params: {number: string}, returns: string, timeout: 1m, failed: let ignored = error}
        Visit:
          attributes:
            patient: {type: Patient, onDelete: clear}
            number: int
            remark: string
          derived:
            title: "upper(patient.name ?? 'nobody') + ' ' + text(number)"
            initials: substring(patient.name, 0, 9)
            fee: patient.fee
            tag: "'visit ' + text(number)"
        Card:
          key: [patient, number]
          attributes:
            patient: {type: Patient, onDelete: cascade}
            number: int
      """);

  private Clinic() {}

  /** The files that hold any of the texts, in any case. */
  static List<String> holders(Map<String, byte[]> files, String... texts) {
    List<String> found = new ArrayList<>();
    files.forEach(
        (name, bytes) -> {
          String content = new String(bytes, StandardCharsets.ISO_8859_1).toLowerCase(Locale.ROOT);
          for (String text : texts) {
            int at = content.indexOf(text.toLowerCase(Locale.ROOT));
            if (at >= 0) {
              found.add(
                  name
                      + ": "
                      + content
                          .substring(Math.max(0, at - 60), Math.min(content.length(), at + 60))
                          .replaceAll("[^ -~]", "."));
            }
          }
        });
    return found;
  }

  static List<String> holders(Path directory, String... texts) {
    return holders(Trees.read(directory), texts);
  }

  /** Oldest first. */
  static List<String> history(Session session, long id) {
    List<String> changes = new ArrayList<>();
    session
        .<List<Revision>>read(tx -> tx.history(id, null, 10_000))
        .forEach(revision -> changes.add(0, revision.change().toString()));
    return changes;
  }
}
