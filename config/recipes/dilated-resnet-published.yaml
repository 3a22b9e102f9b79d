# Method 2's dilated network for CPSC2018. Its source leaves the blocks' number and widths open.
format: 1
kind: findings
name: dilated-resnet-published
description: A dilated residual network at full size, for one of nine classes
seed: 1
findings: [NORMAL, AF, IAVB, LBBB, RBBB, PAC, PVC, STD, STE]
output: softmax

input:
  rateHz: 500
  filters:
    - {type: low_pass, order: 4, hz: 45}
    - {type: notch, order: 2, hz: [49, 51]}
    - {type: high_pass, order: 2, hz: 0.5}
  window: 8192
  slicing: cover
  scaling: z_score
  context: none

network:
  architecture: dilated-resnet
  widths: [32, 32, 64, 64, 128, 128, 256, 256]
  maxPooling: false

training:
  optimizer: adam
  weightDecay: 0.0001
  batch: 64
  phases:
    - loss: cross_entropy
      balanced: true
      epochs: 200
      rateFactor: 1
      schedule: {type: plateau, patience: 5, factor: 0.2, stopAfter: 15}
      keep: highest_f1
    - loss: soft_f1
      balanced: true
      epochs: 100
      rateFactor: 0.1
      schedule: {type: plateau, patience: 5, factor: 0.2, stopAfter: 15}
      keep: highest_f1

search:
  members: 1
  rate: 0.01
  dropout: 0.3
  momentum: 0.9
  folds: 5
  crossValidate: false
