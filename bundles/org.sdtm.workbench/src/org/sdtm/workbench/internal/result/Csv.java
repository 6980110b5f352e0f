package org.sdtm.workbench.internal.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sdtm.workbench.internal.support.Faults;

/** Reads the tables that the commands print. */
final class Csv {
  private static final Pattern CELL =
      Pattern.compile("\\G(?:\"((?:[^\"]++|\"\")*+)\"|([^,\\r\\n]*+))(,|\\r?\\n|\\z)");

  private Csv() {}

  static List<List<String>> read(Path file) {
    try {
      return rows(Files.readString(file).replace("\uFEFF", ""));
    } catch (IOException fault) {
      throw Faults.at(file, "it cannot be read as UTF-8 text");
    }
  }

  private static List<List<String>> rows(String text) {
    List<List<String>> rows = new ArrayList<>();
    List<String> row = new ArrayList<>();
    for (Matcher cell = CELL.matcher(text); cell.find(); ) {
      row.add(cell.group(1) != null ? cell.group(1).replace("\"\"", "\"") : cell.group(2));
      if (!",".equals(cell.group(3))) {
        if (!List.of("").equals(row)) {
          rows.add(row);
        }
        row = new ArrayList<>();
      }
    }
    return rows;
  }
}
