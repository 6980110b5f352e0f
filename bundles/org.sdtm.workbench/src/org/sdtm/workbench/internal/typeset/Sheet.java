package org.sdtm.workbench.internal.typeset;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Formulas under headings, with the names that they use. */
public record Sheet(Symbols symbols, List<Block> blocks) {
  /** A heading, which may be empty, and formulas as they are typed in a problem file. */
  public record Block(String heading, List<String> formulas) {}

  /** All of it as plain text, for screen readers. */
  public String words() {
    return blocks.stream()
        .flatMap(block -> Stream.concat(Stream.of(block.heading()), block.formulas().stream()))
        .collect(Collectors.joining("\n"))
        .strip();
  }
}
