package org.ecggateway.testing;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** An outside program that listens on a port, such as storescp or Orthanc. */
public final class Daemon implements AutoCloseable {
  private final Process process;

  private Daemon(Process process) {
    this.process = process;
  }

  /** Returns when the port answers. The program's output goes to a file in the folder. */
  public static Daemon start(Path folder, int port, String tool, Object... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(Outside.tool(tool)));
    List.of(arguments).forEach(argument -> command.add(argument.toString()));
    Path log = Files.createTempFile(folder, tool, ".log");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
    await()
        .atMost(Duration.ofMinutes(5))
        .pollInterval(Duration.ofMillis(20))
        .until(() -> !process.isAlive() || answers(port));
    if (!process.isAlive()) {
      throw new AssertionError(tool + " did not start:\n" + Files.readString(log));
    }
    return new Daemon(process);
  }

  /** For a program that cannot take port 0. */
  public static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private static boolean answers(int port) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      return socket.isConnected();
    } catch (IOException e) {
      return false;
    }
  }
}
