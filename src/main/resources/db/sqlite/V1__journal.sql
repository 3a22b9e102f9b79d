-- Times are milliseconds since 1970, UTC.

create table message (
  id           integer primary key autoincrement,
  received_at  bigint not null,
  door         text not null,
  address      text not null,
  user_name    text,
  calling_ae   text,
  called_ae    text,
  application  text,
  facility     text,
  message_id   text,
  -- A hash of the sender's own name for the message, and one of its content.
  identity     text not null,
  digest       text not null,
  size         bigint not null,
  copies       integer not null default 1,
  clashes_with bigint,
  status       text not null,
  reason       text,
  route        text,
  patient_id   text,
  patient_name text,
  findings     text not null default '',
  -- What a search looks through, in lower case.
  words        text not null
);
create unique index message_by_content on message (identity, digest);
create index message_by_time on message (received_at);
create index message_parked on message (id) where status = 'PARKED';

-- The original bytes, in parts, so that no driver has to copy a day-long recording whole.
create table message_part (
  message bigint not null references message on delete cascade,
  seq     integer not null,
  bytes   blob not null,
  primary key (message, seq)
);

-- In both queues a claim sets the owner and moves due_at to the end of the lease.
create table analysis (
  message bigint primary key references message on delete cascade,
  due_at  bigint not null,
  owner   text,
  starts  integer not null default 0
);
create index analysis_due on analysis (due_at, message);

create table payload (
  id         integer primary key autoincrement,
  message    bigint not null references message on delete cascade,
  name       text not null,
  media_type text not null,
  bytes      blob not null
);
create index payload_by_message on payload (message);

create table report (
  seq               integer primary key autoincrement,
  id                text not null unique,
  message           bigint not null references message on delete cascade,
  recording         integer not null,
  superseded        integer not null default 0,
  issued_at         bigint not null,
  effective_at      bigint,
  patient_reference text,
  -- The payload that holds its FHIR transaction.
  fhir              bigint not null,
  content           text not null
);
create index report_by_message on report (message);
create index report_by_time on report (effective_at);
create index report_by_reference on report (patient_reference) where patient_reference is not null;

create table report_patient (
  report bigint not null references report on delete cascade,
  system text,
  value  text not null
);
create index report_patient_by_report on report_patient (report);
create index report_patient_by_value on report_patient (value);

create table delivery (
  id          integer primary key autoincrement,
  message     bigint not null references message on delete cascade,
  report      text not null,
  destination text not null,
  type        text not null,
  name        text not null,
  payload     bigint not null,
  state       text not null,
  queued_at   bigint not null,
  due_at      bigint not null,
  owner       text,
  -- Both count from the last time that it was queued.
  tries       integer not null default 0,
  failing_at  bigint,
  ended_at    bigint,
  answer      text
);
create unique index delivery_once on delivery (message, report, destination, name);
create index delivery_due on delivery (destination, due_at, queued_at) where state = 'PENDING';
create index delivery_parked on delivery (destination) where state = 'PARKED';

create table attempt (
  id         integer primary key autoincrement,
  delivery   bigint not null references delivery on delete cascade,
  started_at bigint not null,
  millis     bigint not null,
  outcome    text not null,
  answer     text not null
);
create index attempt_by_delivery on attempt (delivery);

-- It outlives the messages that it speaks of.
create table audit (
  id         integer primary key autoincrement,
  at         bigint not null,
  action     text not null,
  who        text,
  address    text,
  message    bigint,
  patient_id text,
  detail     text not null
);
create index audit_by_time on audit (at);
