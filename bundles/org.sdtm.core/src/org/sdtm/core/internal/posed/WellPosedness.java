package org.sdtm.core.internal.posed;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sdtm.core.internal.setup.Words;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.BoundaryPart;
import org.sdtm.problem.Diagnostic;
import org.sdtm.problem.Problem;
import org.sdtm.problem.inspect.Findings;

/** Refuses problems that surely have no unique, stable solution. In doubt it accepts. */
public final class WellPosedness {
  private WellPosedness() {}

  /**
   * Checks the equations and the boundary conditions, without solving.
   *
   * @param whole the parts whose conditions are taken as the state outside
   * @return notes on what is doubtful
   * @throws BadInputException with the place, the likely cause and the cure
   */
  static List<String> check(Problem problem, Findings findings, List<BoundaryPart> whole) {
    if (problem.domain().dimension() == 1 && !problem.domain().cuts().isEmpty()) {
      throw new BadInputException(
          problem.domain().cuts().getFirst().location(),
          "a line cannot be cut by 'where'; give its ends as the interval, and solve separate pieces one by one");
    }

    if (!findings.faults().isEmpty()) {
      throw new BadInputException(findings.faults());
    }
    List<String> notes = new ArrayList<>(findings.notes());
    notes.addAll(IdleInput.notes(problem));
    FieldValues initial = States.initial(problem);
    List<Symbol> symbols = symbols(problem, initial);
    if (!symbols.stream().allMatch(Symbol::isTractable)) {
      notes.add(
          "so many fields are coupled that the signs of the equations and the number of boundary conditions were not checked");
      return List.copyOf(notes);
    }
    for (Symbol symbol : symbols) {
      refuse(dependence(problem, symbol));
      refuse(growthOverTime(problem, symbol, initial));
      if (!problem.time().steady()) {
        Shocks.warning(problem, symbol)
            .filter(_ -> !Shocks.isInFluxForm(problem))
            .ifPresent(notes::add);
      }
    }
    BoundaryCheck boundary =
        new BoundaryCheck(problem, symbols, initial, OptionalDouble.empty(), whole);
    refuse(boundary.find());
    notes.addAll(boundary.notes());
    for (int field : new Couplings(problem).unanchored()) {
      refuse(FluxBalance.find(problem, field));
      refuse(SteadyFaults.freeConstant(problem, field));
      notes.add(
          "'%s' is fixed only up to a constant, so its mean is set to zero"
              .formatted(problem.fields().get(field)));
    }
    return List.copyOf(notes);
  }

  /** The likely reason why a problem that passed {@link #check} cannot go on from a state. */
  public static Optional<String> diagnose(Problem problem, double time, FieldValues state) {
    List<Symbol> symbols = symbols(problem, state);
    if (!symbols.stream().allMatch(Symbol::isTractable)) {
      return Optional.empty();
    }
    for (Symbol symbol : symbols) {
      Optional<String> cause =
          new Growth(problem, symbol)
              .find(inside(problem, symbol, 1024), time, state)
              .map(Diagnostic::message)
              .or(() -> Shocks.find(problem, symbol, time, state));
      if (cause.isPresent()) {
        return cause;
      }
    }
    return new BoundaryCheck(problem, symbols, state, OptionalDouble.of(time), List.of())
        .find()
        .map(fault -> "at t = " + Words.time(problem, time) + ", " + fault.message());
  }

  private static List<Symbol> symbols(Problem problem, FieldValues state) {
    return new Couplings(problem)
        .blocks().stream().map(block -> new Symbol(problem, block, state)).toList();
  }

  private static Optional<Diagnostic> dependence(Problem problem, Symbol symbol) {
    double[] along = Directions.oblique(problem.domain(), 0);
    double[] across = Directions.oblique(problem.domain(), 1);
    return symbol.block().fields().size() > 1
            && symbol.determinant(symbol.generic(), along, across).vanishes()
        ? Optional.of(
            new Diagnostic(
                problem.equations().getLast().location(),
                "the equations do not fix every field, since one of them follows from the others or contradicts them; look for an equation that is given twice"))
        : Optional.empty();
  }

  private static Optional<Diagnostic> growthOverTime(
      Problem problem, Symbol symbol, FieldValues initial) {
    Growth growth = new Growth(problem, symbol);
    Optional<Diagnostic> fault =
        growth.find(inside(problem, symbol, 256), problem.time().start(), initial);
    if (symbol.dependsOnTime()) {
      Samples samples = inside(problem, symbol, 32);
      for (double time : Samples.times(problem.time(), 19)) {
        fault = fault.or(() -> growth.find(samples, time, States.UNKNOWN));
      }
    }
    return fault;
  }

  /** Fewer points where each costs more: with many fields or many axes. */
  private static Samples inside(Problem problem, Symbol symbol, int max) {
    int fields = symbol.block().fields().size();
    int cost = Math.max(1, fields * fields * problem.domain().dimension() / 2);
    return Samples.inside(problem.domain(), Math.max(4, max / cost));
  }

  private static void refuse(Optional<Diagnostic> fault) {
    if (fault.isPresent()) {
      throw new BadInputException(List.of(fault.get()));
    }
  }
}
