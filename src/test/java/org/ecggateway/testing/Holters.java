package org.ecggateway.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;
import org.ecggateway.demo.Simulator;
import org.ecggateway.ecg.Lead;
import org.ecggateway.ecg.LeadName;
import org.ecggateway.ecg.OtherLead;
import org.ecggateway.ecg.Samples;
import org.ecggateway.ecg.Waveform;

/** A long recording with things in it at known times. */
public final class Holters {
  public static final int SECONDS = 600;
  public static final int AF_FROM = 120;
  public static final int AF_TO = 240;
  public static final int PAUSE_FROM = 400;
  public static final int PAUSE_TO = 412;

  private Holters() {}

  /** Two leads of sinus rhythm, with an episode of AF and a standstill. */
  public static Waveform eventful() {
    Waveform sinus = Simulator.waveform(Simulator.Pattern.NORMAL, SECONDS, 1);
    Waveform af = Simulator.waveform(Simulator.Pattern.AF, SECONDS, 1);
    Random random = new Random(1);
    Map<LeadName, Samples> leads = new LinkedHashMap<>();
    for (Lead lead : new Lead[] {Lead.II, Lead.V5}) {
      float[] samples = sinus.lead(lead).toArray();
      float[] fibrillating = af.lead(lead).toArray();
      for (int i = 0; i < samples.length; i++) {
        double time = i / sinus.rateHz();
        if (time >= AF_FROM && time < AF_TO) {
          samples[i] = fibrillating[i];
        } else if (time >= PAUSE_FROM && time < PAUSE_TO) {
          samples[i] = (float) (6 * random.nextGaussian());
        }
      }
      leads.put(
          lead == Lead.II ? new OtherLead("CM5", true) : new OtherLead("ECG2", false),
          Samples.of(samples));
    }
    return Waveform.of(leads, sinus.rateHz());
  }
}
