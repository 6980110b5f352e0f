package org.sdtm.core.internal.system;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Bipartite matching by augmenting paths. Earlier rows, once matched, stay matched. */
public final class Matching<T> {
  private final List<List<T>> candidates;
  private final Map<T, Integer> owners = new HashMap<>();

  private Matching(List<List<T>> candidates) {
    this.candidates = candidates;
  }

  /** For each row, one of its candidates that no other has, preferring the first; or none. */
  public static <T> List<Optional<T>> of(List<List<T>> candidates) {
    Matching<T> matching = new Matching<>(candidates);
    for (int row = 0; row < candidates.size(); row++) {
      matching.augment(row, new HashSet<>());
    }
    return IntStream.range(0, candidates.size()).mapToObj(matching::chosen).toList();
  }

  private Optional<T> chosen(int row) {
    return candidates.get(row).stream()
        .filter(each -> owners.getOrDefault(each, -1) == row)
        .findFirst();
  }

  private boolean augment(int row, Set<T> visited) {
    for (T candidate : candidates.get(row)) {
      int owner = owners.getOrDefault(candidate, -1);
      if (visited.add(candidate) && (owner < 0 || augment(owner, visited))) {
        owners.put(candidate, row);
        return true;
      }
    }
    return false;
  }
}
