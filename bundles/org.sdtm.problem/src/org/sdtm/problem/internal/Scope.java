package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.sdtm.problem.BadInputException;
import org.sdtm.problem.Location;
import org.sdtm.problem.Suggestions;
import org.sdtm.problem.formula.Coordinate;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.Expr;
import org.sdtm.problem.formula.Formulas;
import org.sdtm.problem.formula.Time;
import org.sdtm.problem.inspect.NamedPart;
import org.sdtm.problem.internal.algebra.Geometry;
import org.sdtm.problem.internal.algebra.Scalar;
import org.sdtm.problem.internal.algebra.Tensor;
import org.sdtm.problem.internal.algebra.VectorAlgebra;
import org.sdtm.problem.internal.jumps.Differentiation;

/** What the names in formulas mean: axes, {@code t}, unknowns, their derivatives and parameters. */
final class Scope {
  /** The differential operators whose names no function of a file may take. */
  private static final List<String> RESERVED = List.of("d", "lap", "dn");

  private static final List<String> OPERATORS = List.of("grad", "div", "curl");

  private static final String AXIS = "an axis";

  private record Suffix(int timeOrder, Derivative derivative) {}

  private final List<String> axes = new ArrayList<>();
  private final Unknowns unknowns;
  private final NoiseCalls noise;
  private final Map<String, String> roles = new LinkedHashMap<>();
  private final Map<String, Tensor> meanings = new HashMap<>();
  private Geometry geometry = Geometry.cartesian(0);

  private Map<String, TensorFunction> builtIn = Map.of();
  private final Map<String, TensorFunction> functions = new LinkedHashMap<>();
  private final Map<String, Map<Differentiation, Expr>> parameterDerivatives =
      new LinkedHashMap<>();
  private final List<DataTable> tables = new ArrayList<>();
  private boolean steady;
  private Optional<EigenSection> eigen = Optional.empty();

  private List<NamedPart> parts = List.of();
  private boolean partsKnown;
  private final NonlocalCalls nonlocal = new NonlocalCalls(this);

  Scope() {
    this(new Unknowns(), new NoiseCalls());
    roles.put("t", "the time");
    defineVariables();
  }

  private Scope(Unknowns unknowns, NoiseCalls noise) {
    this.unknowns = unknowns;
    this.noise = noise;
  }

  /**
   * A copy with more functions, other than those whose names the problem has taken. Each is linear
   * in its first argument.
   */
  Scope with(Map<String, Function<List<Expr>, Expr>> more) {
    Scope copy = new Scope(unknowns, noise);
    copy.axes.addAll(axes);
    copy.roles.putAll(roles);
    copy.meanings.putAll(meanings);
    copy.geometry = geometry;
    copy.builtIn = builtIn;
    copy.steady = steady;
    copy.eigen = eigen;
    copy.parameterDerivatives.putAll(parameterDerivatives);
    copy.tables.addAll(tables);
    copy.parts = parts;
    copy.partsKnown = partsKnown;
    copy.nonlocal.copyFrom(nonlocal);
    more.forEach((name, body) -> copy.functions.put(name, TensorFunction.linear(name, body)));
    copy.functions.putAll(functions);
    return copy;
  }

  /** The names of the axes, as written. */
  List<String> axes() {
    return List.copyOf(axes);
  }

  Unknowns unknowns() {
    return unknowns;
  }

  NoiseCalls noise() {
    return noise;
  }

  NonlocalCalls nonlocal() {
    return nonlocal;
  }

  Geometry geometry() {
    return geometry;
  }

  List<NamedPart> parts() {
    return parts;
  }

  /**
   * Until the domain is read, any name passes for a part; what uses one must then be read again.
   */
  void assumePart(String name) {
    if (!partsKnown) {
      parts =
          Stream.concat(parts.stream(), Stream.of(new NamedPart(name, Optional.empty())))
              .distinct()
              .toList();
    }
  }

  void setParts(List<NamedPart> all) {
    parts = all;
    partsKnown = true;
  }

  /** Whether a function's second argument is the name of a part, and no formula. */
  boolean takesPart(String function) {
    return List.of("integral", "mean").contains(function) && isBuiltIn(function);
  }

  void declareAxis(String name, Location location) {
    reserve(name, AXIS, location);
    define(name, Tensor.of(new Coordinate(axes.size())));
    axes.add(name);
  }

  /** To be called when all axes are declared. */
  void setGeometry(Geometry chosen) {
    geometry = chosen;
    builtIn = TensorFunction.builtIn(chosen, noise);
  }

  void declareField(String name, Location location) {
    reserve(name, "a field", location);
    unknowns.addField(name);
  }

  void declareScalar(String name, Location location) {
    reserve(name, "a scalar", location);
    unknowns.addScalar(name);
  }

  /** Makes these of the declared fields complex, and forgets the meanings of the parameters. */
  void makeComplex(Set<Integer> fields) {
    unknowns.makeComplex(fields);
    nonlocal.forgetTerms();
    meanings.clear();
    parameterDerivatives.clear();
    defineVariables();
    tables.forEach(table -> table.defineName(this));
  }

  private void defineVariables() {
    define("t", Tensor.of(new Time()));
    define("pi", Tensor.of(Formulas.constant(Math.PI)));
    define("e", Tensor.of(Formulas.constant(Math.E)));
    for (int axis = 0; axis < axes.size(); axis++) {
      define(axes.get(axis), Tensor.of(new Coordinate(axis)));
    }
  }

  /** Whether the file has taken this canonical name, so that a built-in value of it is hidden. */
  boolean declares(String canonical) {
    return roles.containsKey(canonical) || functions.containsKey(canonical);
  }

  /** Claims a name, which {@link #define} then gives a meaning. */
  void reserve(String name, String role, Location location) {
    String canonical = Spelling.canonical(name);
    String refusal = Spelling.quote(name) + " cannot name " + role + ": ";
    if (!Spelling.isName(name) || name.length() > Limits.NAME_LENGTH) {
      throw new BadInputException(
          location,
          refusal
              + "a name is a letter followed by letters, digits and _, at most "
              + Limits.NAME_LENGTH
              + " in all");
    }
    if (Lexer.KEYWORDS.contains(canonical)) {
      throw new BadInputException(location, refusal + "it is a word of the formula language");
    }
    if (roles.containsKey(canonical)) {
      throw new BadInputException(location, refusal + "it is already " + roles.get(canonical));
    }
    roles.put(canonical, role);
  }

  /** Refuses a name like {@code u_x}; to be called when all fields and axes are declared. */
  void refuseDerivativeName(String name, Location location) {
    if (!derivatives(Spelling.canonical(name)).isEmpty()) {
      throw new BadInputException(
          location, Spelling.quote(name) + " is a derivative of a field, so it cannot be declared");
    }
  }

  void define(String name, Tensor meaning) {
    meanings.put(Spelling.canonical(name), meaning);
  }

  /** Keeps the derivatives that a parameter's formula took, for the formulas that use it. */
  void defineDerivatives(String name, Map<Differentiation, Expr> weighted) {
    parameterDerivatives.put(Spelling.canonical(name), weighted);
  }

  Map<Differentiation, Expr> derivativesIn(String canonical) {
    return parameterDerivatives.getOrDefault(canonical, Map.of());
  }

  /** Each after those that it uses. */
  List<String> parametersWithDerivatives() {
    return parameterDerivatives.keySet().stream()
        .filter(name -> !derivativesIn(name).isEmpty())
        .toList();
  }

  void addTable(DataTable table) {
    tables.add(table);
  }

  List<DataTable> tables() {
    return List.copyOf(tables);
  }

  boolean isBuiltIn(String function) {
    return !functions.containsKey(function);
  }

  /** Adds a function, which hides a built-in one of the same name. */
  void declareFunction(String name, Functions.Definition function, Location location) {
    String canonical = Spelling.canonical(name);
    String refusal = Spelling.quote(name) + " cannot name a function: ";
    if (!Spelling.isName(name)) {
      throw new BadInputException(
          location, refusal + "a name is a letter followed by letters, digits and _");
    }
    if (Lexer.KEYWORDS.contains(canonical) || RESERVED.contains(canonical)) {
      throw new BadInputException(location, refusal + "it is a word of the formula language");
    }
    if (functions.containsKey(canonical)) {
      throw new BadInputException(location, refusal + "it names one already");
    }
    functions.put(canonical, TensorFunction.ofReals(name, function));
  }

  Optional<TensorFunction> function(String canonical) {
    TensorFunction function = (isBuiltIn(canonical) ? builtIn : functions).get(canonical);
    return function == null ? Optional.empty() : Optional.of(function);
  }

  /** Every name that can be called. */
  List<String> functionNames() {
    List<String> names = new ArrayList<>(functions.keySet());
    names.addAll(builtIn.keySet());
    names.addAll(RESERVED);
    names.addAll(OPERATORS);
    names.addAll(NonlocalCalls.NAMES);
    return names;
  }

  /** The meanings of a canonical name: none if it is unknown, several if it is ambiguous. */
  List<Tensor> meanings(String canonical) {
    Optional<Tensor> meaning = plainMeaning(canonical).or(() -> nonlocal.dummy(canonical));
    if (meaning.isPresent()) {
      return List.of(meaning.get());
    }
    return switch (declares(canonical) ? "" : canonical) {
      case "i" -> List.of(Tensor.of(Scalar.I));
      case "I" -> List.of(new VectorAlgebra(geometry).identity());
      case "n" -> List.of(new VectorAlgebra(geometry).normal());
      default -> derivatives(canonical);
    };
  }

  private Optional<Tensor> plainMeaning(String canonical) {
    if (unknowns.has(canonical)) {
      return unknowns.term(canonical, 0, Derivative.NONE);
    }
    Tensor meaning = meanings.get(canonical);
    return meaning == null ? Optional.empty() : Optional.of(meaning);
  }

  /** Why a name that has no meaning has none, and what may have been meant. */
  String explainUnknown(String written) {
    String name = Spelling.canonical(written);
    String message = "unknown name " + Spelling.quote(written);
    int underscore = name.lastIndexOf('_');
    String stem = name.substring(0, Math.max(0, underscore));
    String suffix = name.substring(underscore + 1);
    if (unknowns.isScalar(stem) && !readSuffix(suffix).isEmpty()) {
      return message + "; '" + stem + "' is a scalar, which has no derivative in space";
    }
    if (plainMeaning(stem).isPresent() && !readSuffix(suffix).isEmpty()) {
      return message + "; only fields take a suffix, so write d(" + stem + ", AXIS)";
    }
    List<String> fields = new ArrayList<>(unknowns.declared());
    fields.addAll(unknowns.vectors());
    for (String field : fields) {
      String rest = written.startsWith(field) ? written.substring(field.length()) : "";
      if (!readSuffix(Spelling.canonical(rest)).isEmpty()) {
        return message + "; did you mean '" + field + "_" + rest + "'?";
      }
    }
    List<String> candidates = new ArrayList<>(roles.keySet());
    candidates.add("pi");
    Optional<String> nearest = Suggestions.nearest(name, candidates);
    if (unknowns.has(stem) && (nearest.isEmpty() || nearest.get().indexOf('_') < 0)) {
      return message
          + "; a derivative's suffix is made of t and the axes ("
          + String.join(", ", axes)
          + ")";
    }
    for (String field : fields) {
      candidates.add(field + "_t");
      candidates.add(field + "_tt");
      for (String axis : axes) {
        candidates.add(field + "_" + axis);
        candidates.add(field + "_" + axis + axis);
      }
    }
    nearest = Suggestions.nearest(name, candidates);
    return nearest.isPresent()
        ? message + "; did you mean '" + nearest.get() + "'?"
        : message + "; it is not a field, an axis or a parameter";
  }

  /** The distinct readings of a name as FIELD_SUFFIX. */
  private List<Tensor> derivatives(String name) {
    Set<Tensor> readings = new LinkedHashSet<>();
    for (int i = 1; i < name.length() - 1 && name.length() <= Limits.NAME_LENGTH; i++) {
      String stem = name.substring(0, i);
      if (name.charAt(i) == '_' && unknowns.has(stem)) {
        for (Suffix suffix : readSuffix(name.substring(i + 1))) {
          unknowns
              .term(stem, suffix.timeOrder, suffix.derivative)
              .filter(term -> !term.isZero())
              .ifPresent(readings::add);
        }
      }
    }
    return List.copyOf(readings);
  }

  /** Up to two ways to cut a suffix into names of axes and {@code t}. */
  private Set<Suffix> readSuffix(String suffix) {
    if (suffix.isEmpty() || suffix.length() > Limits.NAME_LENGTH) {
      return Set.of();
    }
    List<Set<Suffix>> upTo = new ArrayList<>();
    upTo.add(Set.of(new Suffix(0, Derivative.NONE)));
    for (int end = 1; end <= suffix.length(); end++) {
      Set<Suffix> readings = new LinkedHashSet<>();
      for (int start = 0; start < end && readings.size() < 2; start++) {
        for (Suffix before : upTo.get(start)) {
          String name = suffix.substring(start, end);
          if ("t".equals(name)) {
            readings.add(new Suffix(before.timeOrder + 1, before.derivative));
          } else if (AXIS.equals(roles.get(name))
              && meanings.getOrDefault(name, Tensor.ZERO).at(0).re()
                  instanceof Coordinate(int axis)) {
            readings.add(new Suffix(before.timeOrder, before.derivative.plus(axis)));
          }
        }
      }
      upTo.add(readings);
    }
    return upTo.getLast();
  }

  /** From now on, no formula may hold the time or a derivative by it. */
  void makeSteady() {
    steady = true;
  }

  boolean isSteady() {
    return steady;
  }

  void setEigen(EigenSection section) {
    eigen = Optional.of(section);
  }

  Optional<EigenSection> eigen() {
    return eigen;
  }
}
