package org.sdtm.workbench.internal.problem;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * Where the keys and values of a problem file stand, so that one can change while comments and
 * layout stay. It takes any text, also half typed; judging it is the problem reader's job.
 */
public final class TomlText {
  /** The characters from {@code start} up to {@code end}. */
  public record Span(int start, int end) {}

  /** A key with its value; {@code table} is empty above the first header. */
  public record Entry(String table, String key, int start, Span value) {}

  /** A replacement. */
  public record Edit(Span span, String text) {}

  private record Header(String table, int start) {}

  private static final Pattern NUMBER_OR_FLAG =
      Pattern.compile("[-+]?(0|[1-9]\\d{0,17})(\\.\\d+)?([eE][-+]?\\d+)?|true|false");
  private static final Pattern PLAIN_STRING = Pattern.compile("\"[^\"\\\\\\n]*\"|'[^'\\n]*'");
  private static final Pattern BARE_KEY = Pattern.compile("[\\w-]+(\\.[\\w-]+)*");

  private final String text;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Header> headers = new ArrayList<>();

  public TomlText(String text) {
    this.text = text;
    int at = skipBlanks(0);
    while (at < text.length()) {
      int end = lineEnd(at);
      String line = text.substring(at, end).split("#", -1)[0];
      if (line.startsWith("[")) {
        headers.add(new Header(plain(line.replaceAll("[\\[\\]]", "").strip()), at));
      } else if (line.contains("=")) {
        int start = at + line.indexOf('=') + 1;
        while (start < end && Character.isWhitespace(text.charAt(start))) {
          start++;
        }
        // A value that is never closed must not swallow the lines after it.
        end = valueEnd(start, "\r\n#").orElse(end);
        entries.add(
            new Entry(
                tableAt(at), plain(line.split("=", -1)[0].strip()), at, new Span(start, end)));
      }
      at = skipBlanks(lineEnd(end));
    }
  }

  List<Entry> entries() {
    return List.copyOf(entries);
  }

  public List<Entry> entries(String table) {
    return entries.stream().filter(entry -> entry.table().equals(table)).toList();
  }

  public Optional<Entry> find(String table, String key) {
    return entries(table).stream().filter(entry -> entry.key().equals(key)).findFirst();
  }

  /** The entry whose key or value the offset is in, or at the end of. */
  public Optional<Entry> entryAt(int offset) {
    return entries.stream()
        .filter(each -> each.start() <= offset && offset <= each.value().end())
        .findFirst();
  }

  public String tableAt(int offset) {
    return headers.reversed().stream()
        .filter(header -> header.start() <= offset)
        .findFirst()
        .map(Header::table)
        .orElse("");
  }

  /** A value as a form shows it: a string has no quotes. */
  public String shown(Span value) {
    return plain(written(value));
  }

  String written(Span value) {
    return text.substring(value.start(), value.end());
  }

  String text() {
    return text;
  }

  boolean hasHeader(String table) {
    return headers.stream().anyMatch(header -> header.table().equals(table));
  }

  boolean isInlineTable(Span value) {
    return isEnclosed(value, "{", "}");
  }

  /** As {@link #shown}; empty if the key is absent. */
  public String value(String table, String key) {
    return find(table, key).map(entry -> shown(entry.value())).orElse("");
  }

  /** The items of an array, or else the value itself. */
  public List<Span> items(Span value) {
    return isArray(value) ? parts(value) : List.of(value);
  }

  boolean isArray(Span value) {
    return isEnclosed(value, "[", "]");
  }

  /** The keys of an inline table, with no table's name; none for any other value. */
  List<Entry> members(Span value) {
    List<Entry> members = new ArrayList<>();
    for (Span part : isInlineTable(value) ? parts(value) : List.<Span>of()) {
      int equals = text.indexOf('=', part.start());
      if (equals >= 0 && equals < part.end()) {
        Span own = new Span(Math.min(skipBlanks(equals + 1), part.end()), part.end());
        members.add(new Entry("", text.substring(part.start(), equals).strip(), part.start(), own));
      }
    }
    return members;
  }

  private boolean isEnclosed(Span value, String opening, String closing) {
    return value.end() > value.start()
        && text.startsWith(opening, value.start())
        && text.startsWith(closing, value.end() - 1);
  }

  /** What stands between the commas inside a pair of brackets. */
  private List<Span> parts(Span value) {
    List<Span> items = new ArrayList<>();
    for (int at = skipBlanks(value.start() + 1); at < value.end() - 1; ) {
      int end = valueEnd(at, ",]}\r\n#").orElse(value.end() - 1);
      if (end > at) {
        items.add(new Span(at, end));
      }
      at = skipBlanks(Math.max(end, at + 1));
    }
    return items;
  }

  public List<String> list(String table, String key) {
    return find(table, key).stream()
        .flatMap(entry -> items(entry.value()).stream())
        .map(this::shown)
        .toList();
  }

  /** Gives a key a value in TOML's notation, and adds the key or its table if need be. */
  public Edit set(String table, String key, String value) {
    Optional<Entry> present = find(table, key);
    if (present.isPresent()) {
      return new Edit(present.get().value(), value);
    }
    return append(table, (BARE_KEY.matcher(key).matches() ? key : quoted(key)) + " = " + value);
  }

  /** Adds a line to the end of a table, and the table if need be. */
  Edit append(String table, String line) {
    String newline = text.contains("\r\n") ? "\r\n" : "\n";
    Optional<Integer> last =
        entries(table).reversed().stream()
            .findFirst()
            .map(entry -> entry.value().end())
            .or(
                () ->
                    headers.stream()
                        .filter(each -> each.table().equals(table))
                        .findFirst()
                        .map(Header::start));
    if (last.isPresent()) {
      return insertion(lineEnd(last.get()), newline + line);
    }
    if (table.isEmpty()) {
      return insertion(0, line + newline);
    }
    return insertion(
        text.length(),
        (text.endsWith("\n") ? "" : newline)
            + newline
            + "["
            + table
            + "]"
            + newline
            + line
            + newline);
  }

  /** Takes an entry out; a comment after it stays. */
  public Edit remove(Entry entry) {
    int end = lineEnd(entry.value().end());
    int comment = text.substring(entry.value().end(), end).indexOf('#');
    int next = Math.min(text.length(), end + (text.startsWith("\r\n", end) ? 2 : 1));
    return new Edit(
        new Span(entry.start(), comment < 0 ? next : entry.value().end() + comment), "");
  }

  public String with(Edit edit) {
    return text.substring(0, edit.span().start()) + edit.text() + text.substring(edit.span().end());
  }

  /** What a user typed, in TOML's notation: in quotes, unless it is a whole value as it stands. */
  public static String notation(String typed) {
    String value = typed.strip();
    boolean enclosed = value.matches("(?s)\\[.*]|\\{.*}|\".*\"|'.*'");
    boolean whole = new TomlText(value).valueEnd(0, "\r\n#").orElse(-1) == value.length();
    return NUMBER_OR_FLAG.matcher(value).matches() || enclosed && whole ? value : quoted(value);
  }

  public static String quoted(String value) {
    return '"' + value.replace("\\", "\\\\").replace("\"", "\\\"").replaceAll("\\R", " ") + '"';
  }

  private static String plain(String value) {
    return PLAIN_STRING.matcher(value).matches() ? value.substring(1, value.length() - 1) : value;
  }

  private static Edit insertion(int at, String inserted) {
    return new Edit(new Span(at, at), inserted);
  }

  /** Past a value's last character; absent if a quote or a bracket stays open. */
  private OptionalInt valueEnd(int start, String stops) {
    int depth = 0;
    int end = start;
    for (int at = start; at < text.length(); ) {
      char c = text.charAt(at);
      if (depth == 0 && stops.indexOf(c) >= 0) {
        break;
      }
      if (c == '#' || Character.isWhitespace(c)) {
        at = c == '#' ? lineEnd(at) : at + 1;
        continue;
      }
      depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
      at = c == '"' || c == '\'' ? stringEnd(at) : at + 1;
      if (at > text.length() || depth < 0) {
        return OptionalInt.empty();
      }
      end = at;
    }
    return depth == 0 ? OptionalInt.of(end) : OptionalInt.empty();
  }

  /** Past the closing quote; beyond the text if there is none. */
  private int stringEnd(int start) {
    String single = text.substring(start, start + 1);
    String quote = text.startsWith(single.repeat(3), start) ? single.repeat(3) : single;
    int limit = quote.length() == 3 ? text.length() : lineEnd(start);
    for (int at = start + quote.length(); at < limit; at++) {
      if (text.startsWith(quote, at)) {
        return at + quote.length();
      }
      if (text.charAt(at) == '\\' && "\"".equals(single)) {
        at++;
      }
    }
    return text.length() + 1;
  }

  /** Past white space and comments. */
  int skipBlanks(int from) {
    int at = from;
    while (at < text.length()
        && (Character.isWhitespace(text.charAt(at)) || text.charAt(at) == '#')) {
      at = text.charAt(at) == '#' ? lineEnd(at) : at + 1;
    }
    return at;
  }

  int lineEnd(int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
      at++;
    }
    return at;
  }
}
