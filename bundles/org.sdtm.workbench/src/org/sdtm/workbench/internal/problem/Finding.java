package org.sdtm.workbench.internal.problem;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.IPath;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IRegion;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Location;

/**
 * A fault or a warning, which knows where in a problem's text to point.
 *
 * @param diagnostic with its file named from the problem's folder
 * @param severity as a marker has it
 */
record Finding(Diagnostic diagnostic, int severity) {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\w.]+|[^\\r\\n]");

  /** Offsets are left out unless the text is an editor's, as the file's may count otherwise. */
  Map<String, Object> markerAttributes(String problem, String text, boolean withOffsets) {
    Location place = diagnostic.location();
    boolean own = place.file().equals(problem);
    Optional<TomlText.Span> span = own ? wordAt(text, place) : mention(text, place.file());
    Map<String, Object> attributes = new HashMap<>();
    attributes.put(IMarker.SEVERITY, severity);
    if (own) {
      attributes.put(QuickFixes.COLUMN, place.column());
    }
    attributes.put(IMarker.MESSAGE, own ? diagnostic.message() : diagnostic.toString());
    attributes.put(
        IMarker.LINE_NUMBER,
        own ? Math.max(1, place.line()) : span.map(each -> lineOf(text, each)).orElse(1));
    if (withOffsets && span.isPresent()) {
      attributes.put(IMarker.CHAR_START, span.get().start());
      attributes.put(IMarker.CHAR_END, span.get().end());
    }
    return attributes;
  }

  private static int lineOf(String text, TomlText.Span span) {
    return new Document(text.substring(0, span.start())).getNumberOfLines();
  }

  /** Where the problem names a data file. */
  private static Optional<TomlText.Span> mention(String text, String dataFile) {
    String name = IPath.fromOSString(dataFile).lastSegment();
    Matcher found =
        Pattern.compile("(?<=[\"'/\\\\])" + Pattern.quote(String.valueOf(name)) + "(?=[\"'])")
            .matcher(text);
    TomlText file = new TomlText(text);
    return found
        .results()
        .filter(each -> file.entryAt(each.start()).isPresent())
        .findFirst()
        .map(each -> new TomlText.Span(each.start(), each.end()));
  }

  /** The value that starts at a place, or else the word there, or the line's last character. */
  private static Optional<TomlText.Span> wordAt(String text, Location place) {
    try {
      IRegion line = new Document(text).getLineInformation(place.line() - 1);
      int from = line.getOffset();
      String content = text.substring(from, from + line.getLength());
      int column = Math.min(place.column(), content.codePointCount(0, content.length()));
      Matcher word = WORD.matcher(content);
      if (column == 0 || !word.find(content.offsetByCodePoints(0, column - 1))) {
        return Optional.empty();
      }
      int start = from + word.start();
      int end =
          new TomlText(text)
              .entryAt(start)
              .map(TomlText.Entry::value)
              .filter(value -> value.start() == start && value.end() > start)
              .map(value -> Math.min(value.end(), from + content.length()))
              .orElse(from + word.end());
      return Optional.of(new TomlText.Span(start, end));
    } catch (BadLocationException _) {
      return Optional.empty();
    }
  }
}
