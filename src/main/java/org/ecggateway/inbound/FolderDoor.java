package org.ecggateway.inbound;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ecggateway.ecg.Door;
import org.ecggateway.ecg.Origin;
import org.ecggateway.format.Notices;
import org.ecggateway.format.wfdb.WfdbArchive;
import org.ecggateway.net.Listener;
import org.ecggateway.route.Listeners.Watched;
import org.ecggateway.work.Threads;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A watched folder. It is polled, because network shares send no events. A file is taken once it
 * has stopped changing, and removed once the journal has it.
 */
public final class FolderDoor implements Listener {
  private static final Logger LOG = Logger.getLogger(FolderDoor.class);
  private static final Pattern UNFINISHED =
      Pattern.compile(
          "(?is)[.~].*|.*(\\.(tmp|temp|part|partial|filepart|crdownload)|~)|thumbs\\.db|desktop\\.ini");

  /**
   * A file that gives no ECG may belong to a writer that has stalled, so it gets this much longer.
   */
  private static final int PATIENCE_WITH_UNREADABLE = 60;

  /** Of one message: a file, or those of a WFDB record. */
  private record Version(long size, List<Object> marks) {}

  private record Seen(Version version, long sinceNanos, boolean unreadable) {}

  private final Watched folder;
  private final Intake intake;

  private final Map<Path, Seen> seen = new HashMap<>();
  private final Map<Path, Version> stuck = new HashMap<>();
  private final ScheduledExecutorService poller =
      Executors.newSingleThreadScheduledExecutor(Threads.named("folder"));
  private @Nullable Future<?> polling;
  private volatile boolean up;

  public FolderDoor(Watched folder, Intake intake) {
    this.folder = folder;
    this.intake = intake;
  }

  @Override
  public String name() {
    return "folder";
  }

  @Override
  public void start() throws IOException {
    try {
      if (!Files.isDirectory(folder.path())) {
        Files.createDirectories(folder.path());
      }
    } catch (IOException e) {
      throw new IOException(
          "The watched folder " + folder.path() + " is missing and cannot be made", e);
    }
    up = true;
    long millis = Math.max(20, Math.min(1000, folder.settle().toMillis() / 2));
    polling = poller.scheduleWithFixedDelay(this::poll, 0, millis, TimeUnit.MILLISECONDS);
  }

  @Override
  public String address() {
    return folder.path().toString();
  }

  @Override
  public boolean up() {
    return up && polling != null && !polling.isDone();
  }

  private void poll() {
    try (Stream<Path> listing = Files.list(folder.path())) {
      List<Path> files =
          listing
              .filter(file -> !UNFINISHED.matcher(file.getFileName().toString()).matches())
              .sorted()
              .toList();
      Set<Path> present = new HashSet<>(files);
      seen.keySet().retainAll(present);
      stuck.keySet().retainAll(present);
      up = true;
      for (List<Path> message : FolderRecords.group(files)) {
        if (poller.isShutdown() || !consider(message)) {
          break;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      if (up) {
        LOG.warnf("The watched folder %s cannot be listed", folder.path());
      }
      up = false;
    }
  }

  /**
   * False if the gateway can take nothing for now. A file's name may be a patient's, so is not
   * logged.
   */
  private boolean consider(List<Path> files) {
    Path file = files.get(0);
    Version version = null;
    try {
      version = versionOf(files);
      if (version == null || version.size() == 0 || version.equals(stuck.get(file))) {
        return true;
      }
      Seen before = seen.get(file);
      if (before == null || !before.version().equals(version)) {
        seen.put(file, new Seen(version, System.nanoTime(), false));
        return true;
      }
      Duration wait =
          folder.settle().multipliedBy(before.unreadable() ? PATIENCE_WITH_UNREADABLE : 1);
      return System.nanoTime() - before.sinceNanos() < wait.toNanos() || take(files, before);
    } catch (NoSuchFileException e) {
      return true;
    } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
      if (version != null) {
        stuck.put(file, version);
        LOG.warnf(
            "A file in %s cannot be read or removed, and stays there (%s)",
            folder.path(), e.getClass().getSimpleName());
      }
      return true;
    }
  }

  private boolean take(List<Path> files, Seen before) throws IOException {
    Path file = files.get(0);
    Origin origin = Origin.of(Door.FOLDER, file.getFileName().toString(), null);
    Receipt receipt;
    try (MessageBuffer buffer = intake.buffer(origin)) {
      try (InputStream in =
          files.size() == 1
              ? Files.newInputStream(file, NOFOLLOW_LINKS)
              : new ByteArrayInputStream(WfdbArchive.pack(files))) {
        buffer.fill(in);
      }
      byte[] bytes = buffer.bytes();
      if (!before.version().equals(versionOf(files))) {
        return true;
      }
      if (!before.unreadable() && !holdsAnEcg(bytes)) {
        seen.put(file, new Seen(before.version(), before.sinceNanos(), true));
        return true;
      }
      receipt = intake.accept(Arrival.of(origin, bytes));
    } catch (RefusedException e) {
      receipt = e.receipt();
    }
    if (receipt.kind() == Receipt.Kind.RETRY_LATER) {
      return false;
    }
    // If it has grown since, the longer file is taken in its turn.
    if (before.version().equals(versionOf(files))) {
      // The header last, so that a crash leaves no segment to pass for a record of its own.
      for (int i = files.size() - 1; i >= 0; i--) {
        if (receipt.accepted()) {
          Files.delete(files.get(i));
        } else {
          setAside(files.get(i), receipt.reason());
        }
      }
    }
    return true;
  }

  private void setAside(Path file, String reason) throws IOException {
    Path rejected = Files.createDirectories(folder.path().resolve("rejected"));
    Path target = rejected.resolve(file.getFileName());
    for (int n = 2; Files.exists(target); n++) {
      target = rejected.resolve(n + "-" + file.getFileName());
    }
    Files.move(file, target);
    Files.writeString(Path.of(target + ".reason.txt"), reason + "\n");
  }

  /** Null for a folder, and for a link, which could lead to any file that the gateway may read. */
  private static @Nullable Version versionOf(List<Path> files) throws IOException {
    long size = 0;
    List<Object> marks = new ArrayList<>();
    for (Path file : files) {
      BasicFileAttributes now =
          Files.readAttributes(file, BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (!now.isRegularFile()) {
        return null;
      }
      size += now.size();
      marks.add(List.of(now.size(), now.lastModifiedTime(), String.valueOf(now.fileKey())));
    }
    return new Version(size, marks);
  }

  @Override
  public void close() {
    poller.shutdown();
    try {
      poller.awaitTermination(20, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /**
   * The first part of a file either breaks its format, or is well formed and has no waveform yet.
   */
  private static boolean holdsAnEcg(byte[] bytes) {
    try {
      Notices.in(bytes).recordingsBeside(bytes);
      return true;
    } catch (RuntimeException e) {
      return false;
    }
  }
}
