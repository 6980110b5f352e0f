package org.sdtm.problem.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;

/**
 * A value of the problem file with its place.
 *
 * @param content a String, Long, Double, Boolean, {@link Items} or {@link Table}
 */
record Value(Object content, Origin origin) {
  /** The elements of an array. */
  record Items(List<Value> values) {}

  /** Where a value came from. */
  @FunctionalInterface
  interface Origin {
    Location location();

    /** The place of a code point of a string. */
    default Location inside(int index) {
      return location();
    }

    /** Whether a code point of a string was written with a backslash. */
    default boolean isEscaped(int index) {
      return false;
    }

    /** Words to put before a message, for text that the user does not see at the location. */
    default String context() {
      return "";
    }
  }

  static Value of(Object content, Location location) {
    return new Value(content, () -> location);
  }

  Location location() {
    return origin.location();
  }

  BadInputException fault(String message) {
    return new BadInputException(location(), origin.context() + message);
  }

  BadInputException faultAt(int index, String message) {
    return new BadInputException(origin.inside(index), origin.context() + message);
  }

  /** A complaint that {@code what} should be of another kind. */
  BadInputException mismatch(String what, String wanted) {
    String found =
        switch (content) {
          case String text -> "the text " + Spelling.quote(text);
          case Items _ -> "a list";
          case Table _ -> "a table";
          default -> content.toString();
        };
    return fault(what + " must be " + wanted + ", not " + found);
  }

  String text(String what) {
    if (content instanceof String text) {
      return text;
    }
    throw mismatch(what, "text in quotes");
  }

  boolean flag(String what) {
    if (content instanceof Boolean flag) {
      return flag;
    }
    throw mismatch(what, "true or false");
  }

  Table table(String what) {
    if (content instanceof Table table) {
      return table;
    }
    throw mismatch(what, "a table");
  }

  /** The elements of a list; any other value is a list of one. */
  List<Value> items() {
    return content instanceof Items items ? items.values() : List.of(this);
  }

  /** The canonical names in its formulas that are not called as functions. */
  Set<String> names() {
    Set<String> names = new LinkedHashSet<>();
    switch (content) {
      case String text -> names.addAll(Lexer.names(text));
      case Items items -> items.values().forEach(item -> names.addAll(item.names()));
      case Table table -> table.entries().forEach(entry -> names.addAll(entry.value().names()));
      default -> {}
    }
    return names;
  }

  /** The content as strings, numbers, booleans, lists and maps. */
  Object plain() {
    return switch (content) {
      case Items items -> items.values().stream().map(Value::plain).toList();
      case Table table -> table.plain();
      default -> content;
    };
  }
}
