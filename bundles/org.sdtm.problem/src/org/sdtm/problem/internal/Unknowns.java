package org.sdtm.problem.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.sdtm.problem.formula.Derivative;
import org.sdtm.problem.formula.FieldTerm;
import org.sdtm.problem.internal.algebra.Scalar;
import org.sdtm.problem.internal.algebra.Tensor;

/**
 * The fields and vectors that a file declares, and the real fields that stand for them. A complex
 * field f is two of those, named {@code real(f)} and {@code imag(f)}.
 */
final class Unknowns {
  private final List<String> declared = new ArrayList<>();
  private final Map<String, Integer> byName = new HashMap<>();
  private final Map<String, List<Integer>> vectors = new LinkedHashMap<>();
  private Set<Integer> complex = Set.of();
  private int scalars;

  /** For each real field, the index of the declared one. */
  private final List<Integer> owners = new ArrayList<>();

  void addField(String name) {
    byName.put(Spelling.canonical(name), declared.size());
    owners.add(declared.size());
    declared.add(name);
  }

  /** To be called after all fields are added. */
  void addScalar(String name) {
    addField(name);
    scalars++;
  }

  /** Whether a canonical name is a scalar's. */
  boolean isScalar(String canonical) {
    return indexOf(canonical) >= declared.size() - scalars;
  }

  /** The number of real fields that vary in space. */
  int firstScalar() {
    return scalars == 0 ? owners.size() : owners.indexOf(declared.size() - scalars);
  }

  /** The components are indices of declared fields. */
  void addVector(String name, List<Integer> components) {
    vectors.put(Spelling.canonical(name), List.copyOf(components));
  }

  /** Renumbers the real fields, which voids all formulas read before. */
  void makeComplex(Set<Integer> fields) {
    complex = Set.copyOf(fields);
    owners.clear();
    for (int field = 0; field < declared.size(); field++) {
      owners.addAll(complex.contains(field) ? List.of(field, field) : List.of(field));
    }
  }

  /** The names in {@code fields}, as written. */
  List<String> declared() {
    return List.copyOf(declared);
  }

  /** The canonical names of the vectors. */
  List<String> vectors() {
    return List.copyOf(vectors.keySet());
  }

  /** The index of the declared field with this canonical name, or -1. */
  int indexOf(String canonical) {
    return byName.getOrDefault(canonical, -1);
  }

  /** The index of the declared field that a real one is, or is a part of. */
  int owner(int realField) {
    return owners.get(realField);
  }

  /** As the file would write the field that a real one belongs to, such as {@code u_t}. */
  String declaredName(int realField, int timeOrder) {
    return declared.get(owner(realField)) + (timeOrder == 0 ? "" : "_" + "t".repeat(timeOrder));
  }

  List<String> realNames() {
    return IntStream.range(0, owners.size()).mapToObj(this::realName).toList();
  }

  /** Whether a real field is the component along an axis of a vector of this length. */
  boolean isComponent(int realField, int axis, int length) {
    return vectors.values().stream()
        .anyMatch(vector -> vector.size() == length && vector.get(axis) == owner(realField));
  }

  boolean has(String canonical) {
    return byName.containsKey(canonical) || vectors.containsKey(canonical);
  }

  /** A derivative of the field or vector with this canonical name. */
  Optional<Tensor> term(String canonical, int timeOrder, Derivative derivative) {
    if (byName.containsKey(canonical)) {
      return Optional.of(Tensor.of(term(indexOf(canonical), timeOrder, derivative)));
    }
    List<Integer> components = vectors.get(canonical);
    return components == null
        ? Optional.empty()
        : Optional.of(
            Tensor.vector(components.size(), k -> term(components.get(k), timeOrder, derivative)));
  }

  private Scalar term(int field, int timeOrder, Derivative derivative) {
    if (field >= declared.size() - scalars && derivative.order() > 0) {
      return Scalar.ZERO;
    }
    int first = owners.indexOf(field);
    FieldTerm re = new FieldTerm(first, timeOrder, derivative);
    return complex.contains(field)
        ? Scalar.complex(re, new FieldTerm(first + 1, timeOrder, derivative))
        : Scalar.real(re);
  }

  private String realName(int realField) {
    int field = owner(realField);
    String name = declared.get(field);
    if (!complex.contains(field)) {
      return name;
    }
    return (owners.indexOf(field) == realField ? "real(" : "imag(") + name + ")";
  }
}
