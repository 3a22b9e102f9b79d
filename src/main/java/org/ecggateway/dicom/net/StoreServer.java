package org.ecggateway.dicom.net;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.net.SocketTimeoutException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ecggateway.dicom.Status;
import org.ecggateway.dicom.TransferSyntax;
import org.ecggateway.dicom.Uid;

/**
 * The accepting end of one association: the SCP of verification, of every storage class, and of
 * storage commitment.
 */
public final class StoreServer {
  private static final int MOST_NAMED = 5;

  private record Agreement(String sopClass, TransferSyntax syntax) {}

  private final DataInputStream in;
  private final OutputStream out;
  private final Map<Integer, Agreement> agreed = new HashMap<>();

  public StoreServer(InputStream in, OutputStream out) {
    this.in = new DataInputStream(in);
    this.out = out;
  }

  /**
   * Returns when the association has been released or refused.
   *
   * @throws ProtocolException if the peer broke the protocol, and has been sent an abort
   */
  public void serve(StorageService service) throws IOException {
    try {
      Associate request = readRequest();
      Optional<Rejection> unspoken = screen(request);
      unspoken.ifPresent(
          reason ->
              service.refused(
                  request.callingAe(), request.calledAe(), "the association: " + reason));
      Optional<Rejection> rejection =
          unspoken.or(() -> service.screen(request.callingAe(), request.calledAe()));
      if (rejection.isPresent()) {
        Pdu.send(out, Pdu.ASSOCIATE_REJECT, rejection.get().encode());
        return;
      }
      boolean commits = service.commitsFor(request.callingAe());
      List<PresentationContext> answers =
          request.contexts().stream().map(context -> negotiate(context, commits)).toList();
      tellRefusals(request, service);
      Associate.of(request.calledAe(), request.callingAe(), answers)
          .send(out, Pdu.ASSOCIATE_ACCEPT);
      exchange(request, service);
      Pdu.send(out, Pdu.RELEASE_RESPONSE, new byte[4]);
    } catch (ProtocolException | SocketTimeoutException e) {
      Pdu.abort(out);
      throw e;
    }
  }

  /** Refuses whoever is calling. */
  public void reject(Rejection rejection) throws IOException {
    readRequest();
    Pdu.send(out, Pdu.ASSOCIATE_REJECT, rejection.encode());
  }

  private Associate readRequest() throws IOException {
    return Associate.decode(Pdu.read(in).expect(Pdu.ASSOCIATE_REQUEST).body(in));
  }

  private static Optional<Rejection> screen(Associate request) {
    if ((request.version() & 1) == 0) {
      return Optional.of(Rejection.PROTOCOL_VERSION);
    }
    return request.applicationContext().equals(Associate.DICOM_CONTEXT)
        ? Optional.empty()
        : Optional.of(Rejection.APPLICATION_CONTEXT);
  }

  /** Of the classes that got no context at all, since most callers propose several for each. */
  private void tellRefusals(Associate request, StorageService service) {
    List<String> refused =
        request.contexts().stream()
            .map(PresentationContext::abstractSyntax)
            .distinct()
            .filter(
                sopClass ->
                    agreed.values().stream().noneMatch(one -> one.sopClass().equals(sopClass)))
            .map(StoreServer::why)
            .toList();
    if (!refused.isEmpty()) {
      service.refused(
          request.callingAe(),
          request.calledAe(),
          refused.size()
              + " of its SOP classes: "
              + String.join("; ", refused.subList(0, Math.min(refused.size(), MOST_NAMED))));
    }
  }

  private static String why(String sopClass) {
    if (sopClass.equals(Uid.STORAGE_COMMITMENT)) {
      return "storage commitment, unless a destination of type commitment has its title";
    }
    return sopClass.substring(0, Math.min(sopClass.length(), 64))
        + (Uid.mayBeStorageClass(sopClass)
            ? ", for its transfer syntaxes"
            : ", which is not for storage");
  }

  private PresentationContext negotiate(PresentationContext proposed, boolean commits) {
    String sopClass = proposed.abstractSyntax();
    Optional<TransferSyntax> syntax =
        Arrays.stream(TransferSyntax.values())
            .filter(known -> proposed.transferSyntaxes().contains(known.uid()))
            .findFirst();
    int result = PresentationContext.ACCEPTED;
    if (sopClass.equals(Uid.STORAGE_COMMITMENT)
        ? !commits
        : !sopClass.equals(Uid.VERIFICATION) && !Uid.mayBeStorageClass(sopClass)) {
      result = PresentationContext.CLASS_NOT_SUPPORTED;
    } else if (syntax.isEmpty()) {
      result = PresentationContext.SYNTAXES_NOT_SUPPORTED;
    } else {
      agreed.put(proposed.id(), new Agreement(sopClass, syntax.get()));
    }
    String uid = syntax.orElse(TransferSyntax.IMPLICIT_LITTLE_ENDIAN).uid();
    return new PresentationContext(proposed.id(), result, "", List.of(uid));
  }

  private void exchange(Associate association, StorageService service) throws IOException {
    FragmentInput input = new FragmentInput(in);
    FragmentOutput output = new FragmentOutput(out, association.maxLength());
    while (input.awaitMessage()) {
      Command command = input.readCommand();
      Agreement context = agreed.get(input.contextId());
      if (context == null) {
        throw new ProtocolException(
            "Presentation context " + input.contextId() + " was not accepted");
      }
      if (command.hasDataSet()) {
        input.beginDataSet();
      }
      Status status =
          command.field() == Command.STORE
              ? store(association, command, context, input, service)
              : command.field() == Command.ACTION
                      && context.sopClass().equals(Uid.STORAGE_COMMITMENT)
                  ? commit(association, command, context, input, service)
                  : other(command);
      input.discard();
      if (command.field() != Command.CANCEL) {
        output.send(input.contextId(), command.answer(status));
      }
    }
  }

  private static Status store(
      Associate association,
      Command command,
      Agreement context,
      InputStream dataSet,
      StorageService service)
      throws IOException {
    if (!Uid.mayBeStorageClass(context.sopClass())
        || !command.sopClass().equals(context.sopClass())) {
      return new Status(
          Status.CLASS_NOT_SUPPORTED, "The presentation context is not for storing this SOP class");
    }
    if (!command.hasDataSet()) {
      return new Status(Status.CANNOT_UNDERSTAND, "The request has no data set");
    }
    return service.store(request(association, command, context), dataSet);
  }

  private static Status commit(
      Associate association,
      Command command,
      Agreement context,
      InputStream dataSet,
      StorageService service)
      throws IOException {
    if (command.type() != 1) {
      return new Status(Status.NO_SUCH_ACTION, "Storage commitment has only action type 1");
    }
    return command.hasDataSet()
        ? service.commit(request(association, command, context), dataSet)
        : new Status(Status.INVALID_ARGUMENT, "The request has no data set");
  }

  private static StorageService.Request request(
      Associate association, Command command, Agreement context) {
    return new StorageService.Request(
        association.callingAe(),
        association.calledAe(),
        command.sopClass(),
        command.sopInstance(),
        context.syntax());
  }

  private static Status other(Command command) {
    return command.field() == Command.ECHO
        ? Status.SUCCESS
        : new Status(
            Status.UNRECOGNIZED_OPERATION,
            "Only C-ECHO, C-STORE and storage commitment are supported");
  }
}
