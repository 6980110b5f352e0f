package org.sdtm.workbench.internal.manual;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.eclipse.core.runtime.IPath;
import org.sdtm.workbench.internal.manual.Article.Kind;

/** Turns commonmark-java's tree of a page into an article. */
final class Markdown {
  private static final Parser PARSER =
      Parser.builder().extensions(List.of(TablesExtension.create())).build();

  private final String path;
  private final StringBuilder text = new StringBuilder();
  private final List<Article.Mark> marks = new ArrayList<>();
  private final List<Article.Grid> grids = new ArrayList<>();

  private Markdown(String path) {
    this.path = path;
  }

  static Article read(String path, String source) {
    Markdown page = new Markdown(path);
    page.add(PARSER.parse(source));
    return new Article(path, page.text.toString(), page.marks, page.grids);
  }

  private static List<Node> children(Node parent) {
    List<Node> children = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      children.add(child);
    }
    return children;
  }

  private void addChildren(Node parent) {
    children(parent).forEach(this::add);
  }

  private void add(Node node) {
    switch (node) {
      case Text words -> text.append(words.getLiteral());
      case SoftLineBreak _, HardLineBreak _ -> text.append(' ');
      case HtmlInline tag ->
          text.append("<br>".equals(tag.getLiteral()) ? ";  " : tag.getLiteral());
      case Code code -> mark(Kind.CODE, "", () -> text.append(code.getLiteral()));
      case Emphasis _ -> mark(Kind.ITALIC, "", () -> addChildren(node));
      case StrongEmphasis _ -> mark(Kind.BOLD, "", () -> addChildren(node));
      case Link link -> mark(Kind.LINK, resolved(link.getDestination()), () -> addChildren(node));
      case Image image ->
          mark(Kind.PICTURE, resolved(image.getDestination()), () -> text.append('\uFFFC'));
      case FencedCodeBlock code -> listing(code.getLiteral());
      case IndentedCodeBlock code -> listing(code.getLiteral());
      case Heading heading -> heading(heading);
      case ListBlock list -> list(list);
      case TableBlock table -> table(table);
      case Paragraph _ -> {
        addChildren(node);
        endBlock();
      }
      default -> addChildren(node);
    }
  }

  /** A mark stands before those inside it. */
  private void mark(Kind kind, String target, Runnable content) {
    int index = marks.size();
    int start = text.length();
    content.run();
    marks.add(index, new Article.Mark(kind, start, text.length(), target));
  }

  private void endLine() {
    while (!text.isEmpty() && text.charAt(text.length() - 1) == '\n') {
      text.setLength(text.length() - 1);
    }
  }

  private void endBlock() {
    endLine();
    text.append("\n\n");
  }

  /** From the bundle's root, with any anchor; an address on the web stays as it is. */
  private String resolved(String target) {
    if (target.contains(":")) {
      return target;
    }
    return target.startsWith("#")
        ? path + target
        : IPath.forPosix(path).removeLastSegments(1).append(target).toString();
  }

  private void listing(String code) {
    mark(Kind.LISTING, "", () -> text.append(code.stripTrailing()));
    endBlock();
  }

  /** Its anchor is made as GitHub makes it, since the pages' links count on that. */
  private void heading(Heading heading) {
    int index = marks.size();
    int start = text.length();
    addChildren(heading);
    String anchor =
        text.substring(start)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\w -]", "")
            .replace(' ', '-');
    marks.add(
        index,
        new Article.Mark(
            heading.getLevel() == 1 ? Kind.TITLE : Kind.HEADING, start, text.length(), anchor));
    endBlock();
  }

  private void list(ListBlock list) {
    int number = 0;
    for (Node item : children(list)) {
      String sign = list instanceof OrderedList ? ++number + ". " : "•  ";
      mark(
          Kind.ITEM,
          "",
          () -> {
            text.append(sign);
            addChildren(item);
            endLine();
          });
      text.append('\n');
    }
    endBlock();
  }

  private void table(TableBlock table) {
    List<List<String>> rows = new ArrayList<>();
    grids.add(new Article.Grid(text.length(), rows));
    for (Node row : children(table).stream().flatMap(part -> children(part).stream()).toList()) {
      int start = text.length();
      for (Node cell : children(row)) {
        if (rows.isEmpty()) {
          mark(Kind.BOLD, "", () -> addChildren(cell));
        } else {
          addChildren(cell);
        }
        text.append(cell.getNext() == null ? "" : "\t");
      }
      rows.add(List.of(text.substring(start).split("\t", -1)));
      text.append('\n');
    }
    endBlock();
  }
}
