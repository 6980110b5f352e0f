package org.sdtm.workbench.internal.problem;

import java.util.Arrays;
import java.util.Optional;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.Document;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.sdtm.problem.Location;

/** Changes to the text that an editor holds. */
final class Documents {
  private Documents() {}

  /** Replaces only what differs, so that undo joins keystrokes as it does in the source. */
  static void replace(IDocument document, String text) {
    String old = document.get();
    int start = Arrays.mismatch(old.toCharArray(), text.toCharArray());
    if (start < 0) {
      return;
    }
    int kept = 0;
    while (start + kept < Math.min(old.length(), text.length())
        && old.charAt(old.length() - 1 - kept) == text.charAt(text.length() - 1 - kept)) {
      kept++;
    }
    try {
      document.replace(
          start, old.length() - kept - start, text.substring(start, text.length() - kept));
    } catch (BadLocationException fault) {
      throw new IllegalStateException("the edit was made for this very text", fault);
    }
  }

  /** A line, counted from 1, without its end. */
  static Optional<TomlText.Span> line(String text, int number) {
    try {
      IRegion line = new Document(text).getLineInformation(number - 1);
      return Optional.of(new TomlText.Span(line.getOffset(), line.getOffset() + line.getLength()));
    } catch (BadLocationException _) {
      return Optional.empty();
    }
  }

  /** The offset of a place, or the nearest to it. */
  static int offset(String text, Location place) {
    return line(text, Math.max(1, place.line()))
        .map(
            line ->
                text.offsetByCodePoints(
                    line.start(),
                    Math.clamp(
                        place.column() - 1, 0, text.codePointCount(line.start(), line.end()))))
        .orElse(text.length());
  }
}
