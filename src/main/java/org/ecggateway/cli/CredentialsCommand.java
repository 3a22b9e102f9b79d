package org.ecggateway.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.concurrent.Callable;
import org.ecggateway.route.Hashes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "credentials",
    description = "Prints the hash of a password or a new token, for the configuration.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CredentialsCommand implements Callable<Integer> {
  private static final int SHORTEST = 8;

  enum Kind {
    PASSWORD,
    TOKEN
  }

  @Parameters(
      paramLabel = "password|token",
      description =
          "A password is read from standard input. A token is made, and printed before its hash.")
  private Kind kind;

  @Spec private CommandSpec spec;

  @Override
  public Integer call() throws IOException {
    if (kind == Kind.TOKEN) {
      String token = Hashes.newToken();
      spec.commandLine()
          .getErr()
          .println("The first line is for the client, and the second for the configuration.");
      spec.commandLine().getOut().println(token + "\n" + Hashes.ofToken(token));
      return 0;
    }
    String password = readPassword();
    if (password.length() < SHORTEST) {
      throw new IOException("A password needs " + SHORTEST + " characters or more");
    }
    spec.commandLine().getOut().println(Hashes.ofPassword(password, Hashes.ITERATIONS));
    return 0;
  }

  @SuppressWarnings("SystemConsoleNull") // On Java 17 it is null when there is no terminal.
  private static String readPassword() throws IOException {
    Console terminal = System.console();
    if (terminal != null) {
      char[] typed = terminal.readPassword("Password: ");
      return typed == null ? "" : new String(typed);
    }
    String line = new BufferedReader(new InputStreamReader(System.in, UTF_8)).readLine();
    return line == null ? "" : line;
  }
}
