# Method 2's ResNet-50 at its published size, for CPSC2018.
format: 1
kind: findings
name: resnet50-published
description: ResNet-50 in one dimension at its published size, for one of nine classes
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
  architecture: resnet50
  stem: {width: 64, kernel: 7, stride: 2}
  stages: [3, 4, 6, 3]
  width: 64
  outerWidth: 256
  maxPooling: false

training:
  optimizer: adam
  weightDecay: 0
  batch: 64
  phases:
    - loss: cross_entropy
      balanced: true
      epochs: 200
      rateFactor: 1
      schedule: {type: plateau, patience: 5, factor: 0.2, stopAfter: 15}
      keep: highest_f1

search:
  members: 1
  rate: 0.01
  dropout: 0.3
  momentum: 0.9
  folds: 5
  crossValidate: false
