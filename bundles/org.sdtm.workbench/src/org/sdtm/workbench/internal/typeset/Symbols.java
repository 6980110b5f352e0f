package org.sdtm.workbench.internal.typeset;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How the names of a problem are printed. */
public record Symbols(List<String> fields, List<String> vectors, List<String> axes) {
  /** From U+03B1 on; the final sigma is a sigma. */
  private static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
                  + " sigma sigma tau upsilon phi chi psi omega")
              .split(" "));

  /** The other capitals look like Latin ones. */
  private static final List<String> CAPITALS =
      List.of("Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega".split(" "));

  private static final Pattern NUMBERED = Pattern.compile("([A-Za-z]+)(\\d+)");

  public Symbols {
    fields = fields.stream().map(Latex::plain).toList();
    vectors = vectors.stream().map(Latex::plain).toList();
    axes = axes.stream().map(Latex::plain).toList();
  }

  static String spelled(char letter) {
    char lower = Character.toLowerCase(letter);
    String name = lower < 'α' || lower > 'ω' ? "?" : GREEK.get(lower - 'α');
    return letter == lower ? name : Character.toUpperCase(name.charAt(0)) + name.substring(1);
  }

  /** A name, or a field with the suffix of a derivative. */
  Term term(String name) {
    int split = name.lastIndexOf('_');
    String stem = name.substring(0, Math.max(0, split));
    if (!fields.contains(name) && (fields.contains(stem) || vectors.contains(stem))) {
      Optional<List<String>> variables = variables(name.substring(split + 1));
      if (variables.isPresent()) {
        return Notation.derivative(new Term(name(stem), Term.ATOM), variables.get());
      }
    }
    return new Term(name(name), Term.ATOM);
  }

  /** The axes and t that a suffix is made of, the longest names first. */
  private Optional<List<String>> variables(String suffix) {
    String any =
        Stream.concat(axes.stream(), Stream.of("t"))
            .sorted(Comparator.comparingInt(String::length).reversed())
            .map(Pattern::quote)
            .collect(Collectors.joining("|"));
    List<String> found =
        Pattern.compile(any).matcher(suffix).results().map(MatchResult::group).toList();
    return found.isEmpty() || !String.join("", found).equals(suffix)
        ? Optional.empty()
        : Optional.of(found.stream().map(this::name).toList());
  }

  String name(String name) {
    String[] parts = name.split("_", 2);
    Matcher numbered = NUMBERED.matcher(name);
    String tex;
    if (parts.length == 2 && !parts[0].isEmpty() && !parts[1].isEmpty()) {
      tex = "{" + word(parts[0]) + "}_{" + word(parts[1]) + "}";
    } else if (numbered.matches()) {
      tex = word(numbered.group(1)) + "_{" + numbered.group(2) + "}";
    } else {
      tex = word(name);
    }
    return vectors.contains(name) ? "\\boldsymbol{" + tex + "}" : tex;
  }

  private static String word(String word) {
    if ("eps".equals(word)) {
      return "\\varepsilon";
    }
    if (GREEK.contains(word) && !"omicron".equals(word)
        || CAPITALS.contains(word)
        || "hbar".equals(word)) {
      return "\\" + word;
    }
    return word.matches("[A-Za-z]|\\d+") ? word : "\\mathrm{" + word.replace("_", "\\_") + "}";
  }
}
