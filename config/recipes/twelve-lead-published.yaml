# Method 1 as published, for CPSC2018: 50 runs of 50 epochs, which is weeks on a small CPU.
format: 1
kind: findings
name: twelve-lead-published
description: Method 1 at its published size, ten networks that vote on one of nine classes
seed: 1
findings: [NORMAL, AF, IAVB, LBBB, RBBB, PAC, PVC, STD, STE]
output: softmax

input:
  rateHz: 500
  filters:
    - {type: band_pass, order: 2, hz: [0.5, 49]}
  window: 8192
  slicing: published
  scaling: min_max
  context: demographics

network:
  architecture: multi-input-resnet
  stem: {width: 12, kernel: 12, stride: 1}
  kernel: 32
  blocks:
    - {width: 12, strides: [1, 1]}
    - {width: 12, strides: [2, 1]}
    - {width: 24, strides: [1, 1]}
    - {width: 24, strides: [2, 2]}
    - {width: 48, strides: [1, 1]}
    - {width: 48, strides: [2, 1]}
    - {width: 96, strides: [1, 1]}
    - {width: 96, strides: [2, 1]}
    - {width: 192, strides: [1, 1]}
    - {width: 192, strides: [2, 1]}
  maxPooling: false
  globalWidths: [24, 48, 96, 192]
  contextWidths: [8]
  headWidths: []
  headDropout: 0

training:
  optimizer: sgd
  weightDecay: 0
  batch: 8
  phases:
    - loss: cross_entropy
      balanced: false
      epochs: 50
      rateFactor: 1
      schedule: {type: step, afterEpoch: 25, rate: 0.01}
      keep: lowest_loss

search:
  members: 10
  rate: [0.05, 0.1, 0.15]
  dropout: [0.3, 0.5, 0.8]
  momentum: [0.5, 0.7, 0.9]
  folds: 5
  crossValidate: true
