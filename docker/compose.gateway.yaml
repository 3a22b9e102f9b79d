# The gateway's configuration in compose.yaml.

listeners:
  http:
    host: 0.0.0.0
  # Docker takes its networks from the private ranges. The ports are published on loopback only.
  dicom:
    host: 0.0.0.0
    allow: [10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16]
  mllp:
    host: 0.0.0.0
    allow: [10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16]

access:
  users:
    admin:
      password: ${ADMIN_PASSWORD_HASH}
      roles: [operator]

journal:
  url: jdbc:postgresql://journal:5432/ecg
  user: ecg
  password: ${JOURNAL_PASSWORD}

destinations:
  ehr:
    type: fhir
    url: http://ehr:8080/fhir
  pacs:
    type: dicom
    host: pacs
    port: 4242
    calledAe: ORTHANC
    pdf: true
