package org.sdtm.workbench.internal.problem;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.text.IDocument;

/** Changes one key of a document, and nothing else. Values are in TOML's notation. */
final class FormKey {
  static final String EMPTY = TomlText.quoted("");

  private static final int WHOLE = -1;

  private final IDocument document;
  private final String table;
  private final String name;
  private Optional<Removal> removal = Optional.empty();

  /** Clearing a field to retype it must not part the value from its place and its comment. */
  private record Removal(int index, String before, String after) {}

  FormKey(IDocument document, String table, String name) {
    this.document = document;
    this.table = table;
    this.name = name;
  }

  String table() {
    return table;
  }

  String name() {
    return name;
  }

  TomlText file() {
    return new TomlText(document.get());
  }

  boolean isPresent() {
    return file().find(table, name).isPresent();
  }

  boolean wasCleared() {
    return removal.isPresent();
  }

  boolean listsNames() {
    return List.of(".fields", ".scalars", "domain.periodic").contains(table + "." + name);
  }

  /** Whether it lists equations or conditions, of which there is usually one for each field. */
  boolean listsFormulas() {
    return table.isEmpty() ? "equations".equals(name) : "boundary".equals(table);
  }

  /** An empty value takes the key out, so that its default holds. */
  void set(String value) {
    if (EMPTY.equals(value)) {
      TomlText file = file();
      file.find(table, name).ifPresent(entry -> clear(WHOLE, file.with(file.remove(entry))));
    } else {
      TomlText file = new TomlText(beforeClearing(WHOLE).orElse(document.get()));
      write(file.with(file.set(table, name, value)));
    }
  }

  void setItem(int index, String item) {
    list(document.get())
        .filter(list -> index < list.size())
        .ifPresent(list -> write(list.replacing(index, item)));
  }

  void removeItem(int index) {
    list(document.get())
        .filter(list -> index < list.size())
        .ifPresent(list -> clear(index, list.removing(index)));
  }

  void insertItem(int index, String item) {
    Optional<TomlList> cleared = beforeClearing(index).flatMap(this::list);
    Optional<TomlList> present = list(document.get());
    if (cleared.isPresent()) {
      write(cleared.get().replacing(index, item));
    } else if (present.isPresent()) {
      write(present.get().inserting(index, item));
    } else {
      set("boundary".equals(table) ? item : "[" + item + "]");
    }
  }

  /** Adds what a user typed: to the end of a list, or else as the value. */
  void add(String typed) {
    if (!listsNames() && !listsFormulas()) {
      set(TomlText.notation(typed));
      return;
    }
    String value = TomlText.notation(typed);
    List<String> items =
        listsNames()
            ? names(typed)
            : new TomlText(value)
                .items(new TomlText.Span(0, value.length())).stream()
                    .map(item -> value.substring(item.start(), item.end()))
                    .toList();
    items.forEach(item -> insertItem(list(document.get()).map(TomlList::size).orElse(0), item));
  }

  /** Each of the names that a user typed, in quotes. */
  static List<String> names(String typed) {
    return Arrays.stream(typed.split("[,\\s\\[\\]\"']+"))
        .filter(each -> !each.isEmpty())
        .map(TomlText::quoted)
        .toList();
  }

  private Optional<TomlList> list(String text) {
    return new TomlText(text).find(table, name).map(entry -> new TomlList(text, entry));
  }

  private void clear(int index, String text) {
    removal = Optional.of(new Removal(index, document.get(), text));
    write(text);
  }

  private Optional<String> beforeClearing(int index) {
    return removal
        .filter(each -> each.index() == index && each.after().equals(document.get()))
        .map(Removal::before);
  }

  private void write(String text) {
    Documents.replace(document, text);
  }
}
