package org.ecggateway.neural.beats;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;

/** How the learning rate moves from step to step. */
@JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(name = "constant", value = RateSchedule.Constant.class),
  @JsonSubTypes.Type(name = "decay", value = RateSchedule.Decay.class),
  @JsonSubTypes.Type(name = "one_cycle", value = RateSchedule.OneCycle.class),
})
sealed interface RateSchedule {
  /** What the recipe's rate is multiplied by, once {@code done} of {@code all} steps are done. */
  double factor(long done, long all);

  record Constant() implements RateSchedule {
    @Override
    public double factor(long done, long all) {
      return 1;
    }
  }

  /** Multiplies by {@code factor} after every so many {@code steps}. */
  record Decay(double factor, int steps) implements RateSchedule {
    public Decay {
      if (steps < 1 || !(factor > 0 && factor <= 1)) {
        throw new IllegalArgumentException("needs steps of 1 or more, and a factor in (0, 1]");
      }
    }

    @Override
    public double factor(long done, long all) {
      return Math.pow(factor, (double) Math.floorDiv(done, steps));
    }
  }

  /** Up in a line over the share {@code warmUp} of the steps, then down in a line to nothing. */
  record OneCycle(double warmUp) implements RateSchedule {
    public OneCycle {
      if (!(warmUp > 0 && warmUp < 1)) {
        throw new IllegalArgumentException("warmUp must be between 0 and 1");
      }
    }

    @Override
    public double factor(long done, long all) {
      double share = (done + 0.5) / all;
      return Math.min(share / warmUp, (1 - share) / (1 - warmUp));
    }
  }
}
