# The image's own configuration. For more, mount a file over /opt/ecg-gateway/config/gateway.yaml.
# A container is reached from beyond its loopback, so it does not start without these two:
#   ADMIN_PASSWORD_HASH   what `ecg-gateway credentials password` prints
#   SENDERS               the addresses that may use DICOM and MLLP, such as 10.1.0.0/16

listeners:
  http:
    host: 0.0.0.0
  dicom:
    host: 0.0.0.0
    allow: ${SENDERS}
  mllp:
    host: 0.0.0.0
    allow: ${SENDERS}

access:
  users:
    admin:
      password: ${ADMIN_PASSWORD_HASH}
      roles: [operator]
