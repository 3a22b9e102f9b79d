# The shipped dilated-resnet: method 2's dilated network, narrow, with a short schedule.
format: 1
kind: findings
name: dilated-resnet
description: A dilated residual network for nine findings in a 12-lead ECG
seed: 1
findings: [NORMAL, AF, IAVB, LBBB, RBBB, PAC, PVC, STD, STE]
output: sigmoid

input:
  rateHz: 100
  filters:
    # At 100 Hz the resampler has already taken out the mains, and a notch would have no room.
    - {type: low_pass, order: 4, hz: 45}
    - {type: high_pass, order: 2, hz: 0.5}
  window: 1000
  slicing: cover
  scaling: z_score
  context: none

network:
  architecture: dilated-resnet
  widths: [8, 16, 16, 24, 32, 32]
  maxPooling: true

augmentation: {crop: 512, gain: 0.2, blankLeads: 0.05, shorten: 0.03, hideDemographics: 0}

training:
  optimizer: adamw
  weightDecay: 0.1
  batch: 64
  emphasis: {STE: 3, STD: 2}
  phases:
    # Balanced batches from the start would learn the few rare cases by heart.
    - loss: cross_entropy
      balanced: false
      epochs: 16
      rateFactor: 1
      schedule: {type: one_cycle, warmUp: 0.15}
      keep: last
    - loss: cross_entropy
      balanced: true
      epochs: 1
      rateFactor: 0.03
      schedule: {type: one_cycle, warmUp: 0.15}
      keep: highest_f1
    - loss: soft_f1
      balanced: true
      epochs: 1
      rateFactor: 0.003
      schedule: {type: one_cycle, warmUp: 0.15}
      keep: highest_f1

search:
  members: 1
  rate: 0.006
  dropout: 0.1
  momentum: 0.9
  folds: 8
  crossValidate: false
