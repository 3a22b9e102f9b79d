package org.ecggateway.ecg;

/**
 * An ECG lead that is none of the twelve. It gives a rhythm, and nothing that depends on where its
 * electrodes are.
 *
 * @param label its name, such as CM5; or if it is not known, that of its channel, such as ECG 1
 */
public record OtherLead(String label, boolean known) implements LeadName {}
