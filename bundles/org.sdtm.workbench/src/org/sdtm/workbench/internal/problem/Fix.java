package org.sdtm.workbench.internal.problem;

import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sdtm.problem.Location;

/** The replacement that a message's "did you mean" asks for. */
record Fix(TomlText.Span span, String wrong, String meant) {
  private static final Pattern SUGGESTION = Pattern.compile("did you mean '([^']+)'\\?");
  private static final Pattern QUOTED = Pattern.compile("'([^'\\s]+)'");

  static boolean isSuggested(String message) {
    return SUGGESTION.matcher(message).find();
  }

  /** Absent if there is no suggestion, or its word is no longer on that line of the text. */
  static Optional<Fix> of(String text, Location place, String message) {
    Matcher suggestion = SUGGESTION.matcher(message);
    Optional<TomlText.Span> line = Documents.line(text, place.line());
    if (!suggestion.find() || line.isEmpty()) {
      return Optional.empty();
    }
    String meant = suggestion.group(1);
    int column = Documents.offset(text, place);
    // Of the names in the message, the misspelt one is the first at or after its place.
    return QUOTED
        .matcher(message.substring(0, suggestion.start()))
        .results()
        .map(name -> name.group(1))
        .flatMap(
            wrong ->
                Pattern.compile("(?<![\\p{L}\\w])" + Pattern.quote(wrong) + "(?![\\p{L}\\w])")
                    .matcher(text)
                    .region(line.get().start(), line.get().end())
                    .results()
                    .map(
                        found ->
                            new Fix(new TomlText.Span(found.start(), found.end()), wrong, meant)))
        .filter(fix -> !fix.wrong().equals(meant))
        .min(
            Comparator.comparing((Fix fix) -> fix.span().start() < column)
                .thenComparingInt(fix -> Math.abs(fix.span().start() - column)));
  }

  String label() {
    return "Change '" + wrong + "' to '" + meant + "'";
  }

  String applied(String text) {
    return text.substring(0, span.start()) + meant + text.substring(span.end());
  }
}
