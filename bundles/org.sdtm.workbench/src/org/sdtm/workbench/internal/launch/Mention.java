package org.sdtm.workbench.internal.launch;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sdtm.problem.Location;

/**
 * A place in a file, as a line of the console names it.
 *
 * @param start with {@code end}, where it stands in the line
 */
record Mention(Location place, int start, int end) {
  /** An absolute path, which may have spaces, and then a line and perhaps a column. */
  private static final Pattern PLACE =
      Pattern.compile("(?<!\\S)((?:/|[A-Za-z]:[\\\\/])[^:]+):(\\d{1,9})(?::(\\d{1,9}))?(?=:)");

  static Optional<Mention> in(String line) {
    Matcher found = PLACE.matcher(line);
    if (!found.find()) {
      return Optional.empty();
    }
    int column = found.group(3) == null ? 0 : Integer.parseInt(found.group(3));
    return Optional.of(
        new Mention(
            new Location(found.group(1), Integer.parseInt(found.group(2)), column),
            found.start(),
            found.end()));
  }
}
