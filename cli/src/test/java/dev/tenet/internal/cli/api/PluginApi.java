package dev.tenet.internal.cli.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** Lists the goals of a Maven plugin and their parameters, from its descriptor. */
final class PluginApi {
  private PluginApi() {}

  static Stream<String> of(Path descriptor)
      throws IOException, ParserConfigurationException, SAXException {
    Element plugin =
        DocumentBuilderFactory.newInstance()
            .newDocumentBuilder()
            .parse(descriptor.toFile())
            .getDocumentElement();
    return all(plugin, "mojo")
        .flatMap(
            goal ->
                facts(goal).stream()
                    .map(
                        fact ->
                            text(plugin, "goalPrefix") + ":" + text(goal, "goal") + ": " + fact));
  }

  private static List<String> facts(Element goal) {
    List<String> facts = new ArrayList<>(List.of("is a goal of the phase " + text(goal, "phase")));
    for (Element parameter :
        all(goal, "parameter").filter(each -> text(each, "editable").equals("true")).toList()) {
      String name = text(parameter, "name");
      facts.add(
          (text(parameter, "required").equals("true") ? "required " : "")
              + "parameter "
              + name
              + " -> "
              + text(parameter, "type"));
      for (Element setting : all(goal, "configuration").flatMap(each -> all(each, name)).toList()) {
        if (setting.hasAttribute("default-value")) {
          facts.add("parameter " + name + " defaults to " + setting.getAttribute("default-value"));
        }
        if (!setting.getTextContent().isEmpty()) {
          facts.add("parameter " + name + " is set by " + setting.getTextContent());
        }
      }
    }
    return facts;
  }

  private static String text(Element parent, String name) {
    return all(parent, name).findFirst().orElseThrow().getTextContent();
  }

  private static Stream<Element> all(Element parent, String name) {
    NodeList found = parent.getElementsByTagName(name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i));
  }
}
