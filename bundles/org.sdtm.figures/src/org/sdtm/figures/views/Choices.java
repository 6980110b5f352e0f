package org.sdtm.figures.views;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.Problem;
import org.sdtm.problem.Suggestions;
import org.sdtm.results.Quantity;
import org.sdtm.results.Result;

/** A view's names and times, checked against a result. Faults name the option that holds them. */
final class Choices {
  private Choices() {}

  static BadInputException fault(String option, String cause) {
    return new BadInputException(new Location(option, 0, 0), cause);
  }

  /** The indices of the named fields, or of all. */
  static List<Integer> fields(Problem problem, List<String> names) {
    for (String name : names) {
      if (!problem.fields().contains(name)) {
        throw fault(
            "--field",
            "there is no field '" + name + "'" + Suggestions.hint(name, problem.fields()));
      }
    }
    return (names.isEmpty() ? problem.fields() : names)
        .stream().distinct().map(problem.fields()::indexOf).toList();
  }

  /**
   * Those shown where none is named: a time series has the scalars, and a picture of space the
   * rest.
   */
  static List<Integer> usualFields(Problem problem, View.Kind kind) {
    List<Quantity> all = Quantity.fields(problem);
    List<Integer> suited =
        fields(problem, List.of()).stream()
            .filter(
                field ->
                    kind == View.Kind.HISTORY
                        || all.get(field).variesInSpace() != (kind == View.Kind.TIME_SERIES))
            .toList();
    return suited.isEmpty() ? fields(problem, List.of()) : suited;
  }

  /** The real components of an option's formula. */
  static List<Quantity> components(Problem problem, String option, String text) {
    return Quantity.components(
        problem, text, new Location(option + " " + text.replaceAll("\\s+", " "), 0, 0));
  }

  /** The saved states nearest to the times, with a note for each time that was moved. */
  static List<Integer> states(double[] saved, List<Double> times, Consumer<String> notes) {
    double first = saved[0];
    double last = saved[saved.length - 1];
    // What is lost by typing a time as it is printed, with six digits.
    double rounding = 1e-5 * (last - first);
    Set<Integer> states = new TreeSet<>();
    for (double time : times) {
      if (!(time >= first - rounding && time <= last + rounding)) {
        throw fault(
            "--time",
            number(time)
                + " is outside the saved times, which go from "
                + number(first)
                + " to "
                + number(last));
      }
      int nearest =
          IntStream.range(0, saved.length)
              .boxed()
              .min(Comparator.comparingDouble(i -> Math.abs(saved[i] - time)))
              .orElseThrow();
      if (Math.abs(saved[nearest] - time) > rounding) {
        notes.accept(
            "t = " + number(time) + " was not saved; showing t = " + number(saved[nearest]));
      }
      states.add(nearest);
    }
    return List.copyOf(states);
  }

  /** Up to {@code most} of the states, evenly spread from the first to the last. */
  static List<Integer> spread(int states, int most) {
    int count = Math.min(states, most);
    return IntStream.range(0, count)
        .mapToObj(i -> count == 1 ? states - 1 : (int) Math.round((states - 1.0) * i / (count - 1)))
        .toList();
  }

  /** A name with its time, which a steady state has not. */
  static String heading(Result result, String name, double time) {
    Problem problem = result.problem();
    if (problem.eigen().isPresent()) {
      return name + ", " + mode(result, time);
    }
    return problem.time().steady() ? name : name + " at t = " + number(time);
  }

  /** A mode with its eigenvalue. */
  static String mode(Result result, double number) {
    return "mode %d: %s = %s"
        .formatted(
            (int) number,
            result.problem().eigen().orElseThrow().name(),
            result.eigenvalue((int) number - 1, 6));
  }

  /** The states of the modes with these numbers. */
  static List<Integer> modes(int count, List<Double> numbers) {
    for (double number : numbers) {
      if (number != Math.rint(number) || number < 1 || number > count) {
        throw fault(
            "--mode",
            "there is no mode " + number(number) + "; the result has the modes 1 to " + count);
      }
    }
    return numbers.stream().map(number -> number.intValue() - 1).distinct().sorted().toList();
  }

  /** At most six digits. */
  static String number(double value) {
    return String.format(Locale.ROOT, "%.6g", value + 0.0)
        .replaceFirst("(\\.\\d*?)0*(e|$)", "$1$2")
        .replaceFirst("\\.(e|$)", "$1");
  }
}
