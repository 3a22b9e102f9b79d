package org.ecggateway.ecg;

/** The five beat classes of ANSI/AAMI EC57. */
public enum BeatClass {
  /** Normal, or with a bundle branch block. */
  N,
  /** Supraventricular ectopic. */
  S,
  /** Ventricular ectopic. */
  V,
  /** Fusion of a ventricular and a normal beat. */
  F,
  /** Paced or unclassifiable. */
  Q
}
