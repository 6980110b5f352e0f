package org.sdtm.workbench.internal.problem;

import java.util.List;
import org.sdtm.workbench.internal.problem.TomlText.Edit;
import org.sdtm.workbench.internal.problem.TomlText.Span;

/**
 * A key whose value is a list, or a single item in its place. Each change returns the whole new
 * text, in which the other items keep their lines and comments.
 */
final class TomlList {
  private final String text;
  private final TomlText file;
  private final TomlText.Entry entry;
  private final List<Span> items;

  TomlList(String text, TomlText.Entry entry) {
    this.text = text;
    this.entry = entry;
    file = new TomlText(text);
    items = file.items(entry.value());
  }

  int size() {
    return items.size();
  }

  String replacing(int index, String item) {
    return file.with(new Edit(items.get(index), item));
  }

  String inserting(int index, String item) {
    Span value = entry.value();
    if (!file.isArray(value)) {
      String only = text.substring(value.start(), value.end());
      return replacing(0, "[" + (index == 0 ? item + ", " + only : only + ", " + item) + "]");
    }
    if (items.isEmpty()) {
      return inserted(text, value.start() + 1, item);
    }
    if (index < items.size()) {
      return inserted(text, items.get(index).start(), item + "," + gapBefore(items.get(index)));
    }
    Span last = items.getLast();
    int comma = file.skipBlanks(last.end());
    int end = file.lineEnd(last.end());
    if (end >= value.end() || text.charAt(comma) == ',' && comma > end) {
      return inserted(text, last.end(), "," + gapBefore(last) + item);
    }
    // The new item goes below the last one's comment.
    String line = (gapBefore(last).equals(" ") ? newline() + "  " : gapBefore(last)) + item;
    return text.charAt(comma) == ','
        ? inserted(text, end, line + ",")
        : inserted(inserted(text, end, line), last.end(), ",");
  }

  /** The key goes with its only item, unless there are comments in the list. */
  String removing(int index) {
    Span value = entry.value();
    if (!file.isArray(value)
        || items.size() == 1 && !text.substring(value.start(), value.end()).contains("#")) {
      return file.with(file.remove(entry));
    }
    Span item = items.get(index);
    int comma = file.skipBlanks(item.end());
    String before = text.substring(0, item.start());
    if (text.charAt(comma) != ',') {
      return joined(before.replaceFirst(", *\\z", ""), text.substring(item.end()));
    }
    String after = text.substring(comma + 1).replaceFirst("^ +", "");
    return joined(before, text.substring(item.end(), comma) + after);
  }

  /** Leaves no empty line where an item was. */
  private static String joined(String before, String after) {
    return after.matches("(?s)\\R.*")
        ? before.replaceFirst("\\r?\\n[ \\t]*\\z", "") + after
        : before + after;
  }

  /** The line break and indentation of an item that starts its line, and else a space. */
  private String gapBefore(Span item) {
    String lead = text.substring(text.lastIndexOf('\n', item.start()) + 1, item.start());
    return lead.isBlank() ? newline() + lead : " ";
  }

  private String newline() {
    return text.contains("\r\n") ? "\r\n" : "\n";
  }

  private static String inserted(String text, int at, String more) {
    return text.substring(0, at) + more + text.substring(at);
  }
}
