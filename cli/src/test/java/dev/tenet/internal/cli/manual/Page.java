package dev.tenet.internal.cli.manual;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Text;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/** The code blocks, links and anchors of a Markdown file. */
record Page(Path file, List<Block> blocks, List<String> links, Set<String> anchors) {
  private static final Parser PARSER =
      Parser.builder().includeSourceSpans(IncludeSourceSpans.BLOCKS).build();
  private static final Pattern COMMENT =
      Pattern.compile("(?s)\\s*<!-- *(hidden|around) +([^\n]*)\n(.*?) *-->\\s*");

  static Page read(Path file) throws IOException {
    Page page = new Page(file, new ArrayList<>(), new ArrayList<>(), new HashSet<>());
    PARSER.parse(Files.readString(file)).accept(new Reader(page));
    return page;
  }

  /** The relative links that lead to no file, or to no heading in it. */
  List<String> brokenLinks() throws IOException {
    List<String> broken = new ArrayList<>();
    for (String link : links) {
      URI uri = URI.create(link);
      if (uri.isAbsolute()) {
        continue;
      }
      Path target = uri.getPath().isEmpty() ? file : file.resolveSibling(uri.getPath());
      if (!Files.exists(target)
          || (uri.getFragment() != null && !read(target).anchors.contains(uri.getFragment()))) {
        broken.add(link);
      }
    }
    return broken;
  }

  private static final class Reader extends AbstractVisitor {
    private final Page page;
    private final StringBuilder words = new StringBuilder();
    private Block surrounding;

    Reader(Page page) {
      this.page = page;
    }

    @Override
    public void visit(FencedCodeBlock code) {
      add(Block.of(line(code), code.getInfo(), code.getLiteral()));
    }

    @Override
    public void visit(IndentedCodeBlock code) {
      add(Block.of(line(code), "", code.getLiteral()));
    }

    @Override
    public void visit(HtmlBlock html) {
      Matcher comment = COMMENT.matcher(html.getLiteral());
      if (comment.matches()) {
        Block block = Block.of(line(html), comment.group(2), comment.group(3));
        if (comment.group(1).equals("around")) {
          surrounding = block;
        } else {
          add(block);
        }
      }
    }

    @Override
    public void visit(Link link) {
      page.links.add(link.getDestination());
      visitChildren(link);
    }

    @Override
    public void visit(Image image) {
      page.links.add(image.getDestination());
    }

    @Override
    public void visit(Text text) {
      words.append(text.getLiteral());
    }

    @Override
    public void visit(Code code) {
      words.append(code.getLiteral());
    }

    /** Names the anchor as GitHub does. */
    @Override
    public void visit(Heading heading) {
      words.setLength(0);
      visitChildren(heading);
      String name =
          words
              .toString()
              .toLowerCase(Locale.ROOT)
              .replaceAll("(?U)[^\\w -]", "")
              .replace(' ', '-');
      String anchor = name;
      for (int repeat = 1; !page.anchors.add(anchor); repeat++) {
        anchor = name + "-" + repeat;
      }
    }

    private void add(Block block) {
      page.blocks.add(surrounding == null ? block : surrounding.around(block));
      surrounding = null;
    }

    private static int line(Node node) {
      return node.getSourceSpans().get(0).getLineIndex() + 1;
    }
  }
}
