package org.ecggateway.neural.training;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** How the learning rate moves through a phase. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(name = "one_cycle", value = Schedule.OneCycle.class),
  @JsonSubTypes.Type(name = "step", value = Schedule.Step.class),
  @JsonSubTypes.Type(name = "plateau", value = Schedule.Plateau.class),
})
sealed interface Schedule {
  /**
   * The rate at a point in the phase.
   *
   * @param epoch how many have passed, with the fraction of this one
   * @param cuts how often {@link #cuts} has said yes
   */
  double rate(double base, double epoch, int epochs, int cuts);

  /** Whether to cut the rate after this many epochs without gain. */
  default boolean cuts(int stale) {
    return false;
  }

  default boolean stops(int stale) {
    return false;
  }

  /** Up in a line over the share {@code warmUp} of the phase, then down in a line to nothing. */
  record OneCycle(double warmUp) implements Schedule {
    @Override
    public double rate(double base, double epoch, int epochs, int cuts) {
      double done = epoch / epochs;
      return base * (done < warmUp ? 0.04 + 0.96 * done / warmUp : (1 - done) / (1 - warmUp));
    }
  }

  record Step(int afterEpoch, double rate) implements Schedule {
    @Override
    public double rate(double base, double epoch, int epochs, int cuts) {
      return epoch < afterEpoch ? base : rate;
    }
  }

  record Plateau(int patience, double factor, int stopAfter) implements Schedule {
    public Plateau {
      if (patience < 1 || stopAfter < 1) {
        throw new IllegalArgumentException("patience and stopAfter must be 1 or more");
      }
    }

    @Override
    public double rate(double base, double epoch, int epochs, int cuts) {
      return base * Math.pow(factor, cuts);
    }

    @Override
    public boolean cuts(int stale) {
      return stale > 0 && stale % patience == 0;
    }

    @Override
    public boolean stops(int stale) {
      return stale >= stopAfter;
    }
  }
}
