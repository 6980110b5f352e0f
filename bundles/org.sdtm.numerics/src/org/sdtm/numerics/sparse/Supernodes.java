package org.sdtm.numerics.sparse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** Symbolic elimination, which gathers blocks into supernodes wherever that saves time. */
final class Supernodes {
  /** The time to hand an entry of an update to the parent, in operations of a large product. */
  private static final double ASSEMBLY = 50;

  /** The same to read an entry of the factors from memory, in each of some five solves. */
  private static final double READING = 150;

  /** The same for the native calls that a front takes in those solves. */
  private static final double CALLS = 1e5;

  /** Blocks that are eliminated together, and the later blocks that they are coupled to. */
  static final class Node {
    final List<Integer> blocks = new ArrayList<>();
    final List<Node> children = new ArrayList<>();
    int[] border = {};
    int pivots;
    int rest;
  }

  private Supernodes() {}

  /** The supernodes of an order of elimination. Each subtree is a range that ends with its root. */
  static List<Node> of(BlockPattern pattern, int[] order) {
    int[] places = new int[order.length];
    Node[] nodes = new Node[order.length];
    for (int i = 0; i < order.length; i++) {
      places[order[i]] = i;
      nodes[i] = new Node();
    }
    int[] seen = new int[order.length];
    Arrays.fill(seen, -1);
    int[] found = new int[order.length];
    Deque<Node> pending = new ArrayDeque<>();
    for (int i = 0; i < order.length; i++) {
      Node node = nodes[i];
      int count = 0;
      int parent = order.length;
      for (int c = -1; c < node.children.size(); c++) {
        for (int other : c < 0 ? pattern.neighbours(order[i]) : node.children.get(c).border) {
          if (places[other] > i && seen[other] != i) {
            seen[other] = i;
            found[count++] = other;
            node.rest += pattern.size(other);
            parent = Math.min(parent, places[other]);
          }
        }
      }
      node.border = Arrays.copyOf(found, count);
      node.pivots = pattern.size(order[i]);
      absorbChildren(node);
      node.blocks.add(order[i]);
      if (count == 0) {
        pending.push(node);
      } else {
        nodes[parent].children.add(node);
      }
    }
    List<Node> parentsFirst = new ArrayList<>();
    while (!pending.isEmpty()) {
      Node node = pending.pop();
      parentsFirst.add(node);
      node.children.forEach(pending::push);
    }
    return new ArrayList<>(parentsFirst.reversed());
  }

  private static void absorbChildren(Node node) {
    List<Node> children = new ArrayList<>(node.children);
    children.sort((a, b) -> Integer.compare(b.rest, a.rest));
    node.children.clear();
    for (Node child : children) {
      double apart = time(child.pivots, child.rest) + time(node.pivots, node.rest);
      if (time(child.pivots + node.pivots, node.rest) <= apart) {
        node.pivots += child.pivots;
        node.blocks.addAll(0, child.blocks);
        node.children.addAll(child.children);
        child.blocks.clear();
        child.border = new int[0];
      } else {
        node.children.add(child);
      }
    }
  }

  static double flops(double pivots, double rest) {
    return 2 * pivots * (pivots * pivots / 3 + pivots * rest + rest * rest);
  }

  static double entries(double pivots, double rest) {
    return pivots * (pivots + 2 * rest);
  }

  /** In operations of a large product. */
  static double time(double pivots, double rest) {
    return flops(pivots, rest) + ASSEMBLY * rest * rest + READING * entries(pivots, rest) + CALLS;
  }
}
