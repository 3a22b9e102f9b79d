package org.ecggateway.neural.training;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** The order in which an epoch sees its examples. */
final class Batches {
  private Batches() {}

  static List<List<Example>> of(
      Recipe recipe, Recipe.Phase phase, List<Example> examples, long seed) {
    Random random = new Random(seed);
    List<Example> order = new ArrayList<>(examples);
    Collections.shuffle(order, random);
    if (phase.balanced()) {
      order = balanced(recipe, order);
    }
    int size = Math.min(recipe.training().batch(), order.size());
    List<List<Example>> batches = new ArrayList<>();
    for (int from = 0; from + size <= order.size(); from += size) {
      batches.add(order.subList(from, from + size));
    }
    return batches;
  }

  /** Takes from each finding in turn, and from the examples that have none, repeating the rare. */
  private static List<Example> balanced(Recipe recipe, List<Example> shuffled) {
    List<List<Example>> classes = new ArrayList<>();
    recipe
        .findings()
        .forEach(
            f -> classes.add(shuffled.stream().filter(e -> e.findings().contains(f)).toList()));
    classes.add(shuffled.stream().filter(example -> example.findings().isEmpty()).toList());
    classes.removeIf(List::isEmpty);
    List<Example> order = new ArrayList<>();
    for (int i = 0; i < shuffled.size(); i++) {
      List<Example> next = classes.get(i % classes.size());
      order.add(next.get(i / classes.size() % next.size()));
    }
    return order;
  }
}
