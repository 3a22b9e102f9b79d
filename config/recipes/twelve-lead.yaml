# The shipped model: method 1's network, scaled for a CPU. docs/models/training.md describes each key.
format: 1
kind: findings
name: twelve-lead
description: Ten residual networks that vote on 19 findings and score 71 statements in a resting 12-lead ECG
seed: 1
findings: [NORMAL, AF, IAVB, LBBB, RBBB, PAC, PVC, STD, STE,
           IRBBB, AFL, STACH, SBRAD, PACED, LAFB, WPW, LVH, MI, STTC]
statements: [NORM, IMI, ASMI, ILMI, AMI, ALMI, LMI, IPLMI, IPMI, PMI,
             INJAS, INJAL, INJIN, INJLA, INJIL, ANEUR,
             ISC_, ISCAL, ISCIN, ISCIL, ISCAS, ISCLA, ISCAN, NDT, NST_, DIG, LNGQT, EL,
             LVH, RVH, SEHYP, LAO/LAE, RAO/RAE,
             LAFB, LPFB, IRBBB, CRBBB, ILBBB, CLBBB, IVCD, WPW, 1AVB, 2AVB, 3AVB,
             ABQRS, QWAVE, VCLVH, HVOLT, LVOLT, LPR, STD_, STE_, LOWT, NT_, INVT, TAB_,
             PAC, PVC, PRC(S), BIGU, TRIGU,
             SR, SARRH, SBRAD, STACH, AFIB, AFLT, SVARR, SVTAC, PSVT, PACE,
             ACUTE_MI]
output: sigmoid

input:
  rateHz: 100
  filters:
    - {type: high_pass, order: 2, hz: 0.5}
  window: 1000
  slicing: cover
  scaling: millivolts
  context: demographics_and_beats

network:
  architecture: multi-input-resnet
  stem: {width: 32, kernel: 5, stride: 1}
  kernel: 5
  blocks:
    - {width: 32, strides: [2, 1]}
    - {width: 48, strides: [2, 1]}
    - {width: 64, strides: [2, 1]}
    - {width: 96, strides: [2, 1]}
  maxPooling: true
  globalWidths: [24, 48, 96, 192]
  contextWidths: [96, 64]
  headWidths: [256]
  headDropout: 0.2

augmentation: {crop: 256, gain: 0.1, blankLeads: 0.05, shorten: 0.03, hideDemographics: 0.12}

training:
  optimizer: adamw
  weightDecay: 0.2
  batch: 48
  emphasis: {STE: 5, STD: 2.5, IAVB: 2, PAC: 2, PVC: 1.5}
  phases:
    - loss: cross_entropy
      balanced: false
      epochs: 48
      rateFactor: 1
      schedule: {type: one_cycle, warmUp: 0.15}
      keep: last

search:
  members: 10
  rate: [0.003, 0.004, 0.005]
  dropout: [0]
  momentum: [0.85, 0.9, 0.93]
  folds: 8
  crossValidate: false
