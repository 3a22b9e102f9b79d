-- A destination whose queue an operator has stopped.
create table pause (
  destination text primary key,
  since       bigint not null
);

-- The report, or the entry of the history, that this one is compared with.
alter table report add column previous text;
create index report_by_previous on report (previous) where previous is not null;

-- What a comparison needs of an ECG whose message retention has removed.
create table history (
  report      text primary key,
  samples     text not null,
  -- As in message.
  identity    text not null,
  received_at bigint not null,
  origin      text not null,
  filing      text not null,
  content     text not null,
  -- A DICOM waveform that names nobody.
  tracing     bytea not null
);
create index history_by_samples on history (samples);
create index history_by_identity on history (identity);
create index history_by_time on history (received_at);

-- Each of its patient's numbers, and their FHIR reference.
create table history_patient (
  report text not null references history on delete cascade,
  value  text not null,
  primary key (report, value)
);
create index history_patient_by_value on history_patient (value);

-- How many ECGs of a source were read in what way. Weeks begin on Monday, in UTC, and 0 holds 1 January 1970.
create table tally (
  week   integer not null,
  source text not null,
  what   text not null,
  ecgs   bigint not null,
  primary key (week, source, what)
);
insert into tally (week, source, what, ecgs)
select (m.received_at / 86400000 + 3) / 7,
  case when m.door = 'FOLDER' then 'folder'
    else substr(coalesce(m.calling_ae, m.application || coalesce(' at ' || m.facility, ''), m.user_name, m.address), 1, 64) end,
  r.class, count(*)
from report r join message m on m.id = r.message
where r.class is not null and r.superseded = 0 and r.state <> 'WITHDRAWN'
group by 1, 2, 3;
