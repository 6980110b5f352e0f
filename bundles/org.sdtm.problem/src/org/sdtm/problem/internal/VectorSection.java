package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.List;
import org.sdtm.problem.Suggestions;

/** Reads {@code vectors}. */
final class VectorSection {
  private VectorSection() {}

  /** To be called when the fields are declared. */
  static void declare(Table.Entry entry, Scope scope) {
    Unknowns unknowns = scope.unknowns();
    String what = "the vector " + Spelling.quote(entry.key());
    List<Integer> components = new ArrayList<>();
    for (Value item : entry.value().items()) {
      String name = Spelling.trim(item.text("each component of " + what));
      int field = unknowns.indexOf(Spelling.canonical(name));
      if (field < 0) {
        throw item.fault(
            "%s names %s, which is not in 'fields'%s"
                .formatted(
                    what, Spelling.quote(name), Suggestions.hint(name, unknowns.declared())));
      }
      if (components.contains(field)) {
        throw item.fault(what + " names " + Spelling.quote(name) + " twice");
      }
      components.add(field);
    }
    if (components.isEmpty()) {
      throw entry.value().fault(what + " needs its components, as in [\"u\", \"v\"]");
    }
    scope.reserve(entry.key(), "a vector", entry.location());
    unknowns.addVector(entry.key(), components);
  }
}
