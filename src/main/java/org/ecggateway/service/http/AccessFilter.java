package org.ecggateway.service.http;

import io.quarkus.vertx.http.runtime.filters.Filters;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticator;
import io.smallrye.common.net.Inet;
import io.vertx.core.AsyncResult;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.RejectedExecutionException;
import java.util.stream.Collectors;
import org.ecggateway.journal.Actor;
import org.ecggateway.journal.Journal;
import org.ecggateway.route.Access;
import org.ecggateway.route.Listeners;
import org.ecggateway.route.Role;
import org.ecggateway.service.Operations;
import org.jspecify.annotations.Nullable;

/** Stands before everything that HTTP serves: the address, Host and Origin, and then the role. */
@Singleton
final class AccessFilter {
  /** After Quarkus has prepared OIDC at 200, and before any route. */
  private static final int PRIORITY = 100;

  private final Operations operations;
  private final Listeners listeners;
  private final SameSite sameSite;
  private final Authentication authentication;
  private final Denials denials;

  AccessFilter(Operations operations, Journal journal, Vertx vertx) {
    this.operations = operations;
    listeners = operations.configuration().listeners();
    sameSite =
        new SameSite(
            listeners.hostNames(),
            !listeners.http().onLoopback() && listeners.hostNames().isEmpty());
    authentication = new Authentication(vertx.createSharedWorkerExecutor("passwords", 1));
    denials = new Denials(journal.audit());
  }

  void install(@Observes Filters filters) {
    filters.register(this::check, PRIORITY);
  }

  private void check(RoutingContext context) {
    HttpServerRequest request = context.request();
    String method = request.method().name();
    String authority = request.authority() == null ? null : authorityOf(request);
    InetAddress peer = Inet.parseInetAddress(request.remoteAddress().hostAddress());
    context.response().putHeader("X-Content-Type-Options", "nosniff");
    if (peer == null || !listeners.http().allows(peer)) {
      deny(context, null, 403, "This address is not in listeners.http.allow");
    } else if (!context.normalizedPath().equals(request.path())) {
      // The roles are decided on one reading of the path, and the resources must not get another.
      refuse(context, 400, "Write the path without //, dot segments or needless escapes");
    } else if (RequiredRoles.isPublic(method, context.normalizedPath())
        && (!listeners.http().onLoopback() || sameSite.knowsHost(authority))) {
      // An orchestrator's probe names the host by whatever address it has been given.
      pass(context);
    } else if (!sameSite.knowsHost(authority)) {
      deny(context, null, 403, "This host name is not in listeners.http.hostNames");
    } else if (!sameSite.allows(
        method,
        authority,
        request.getHeader("Origin"),
        request.getHeader("Sec-Fetch-Site"),
        request.getHeader("Sec-Fetch-Dest"))) {
      deny(context, null, 403, "Requests from other web sites are refused");
    } else {
      Access access = operations.configuration().access();
      authentication
          .identify(context, access)
          .onComplete(result -> decide(context, access, result));
    }
  }

  private static String authorityOf(HttpServerRequest request) {
    int port = request.authority().port();
    return request.authority().host() + (port < 0 ? "" : ":" + port);
  }

  private void decide(RoutingContext context, Access access, AsyncResult<Optional<User>> result) {
    if (result.cause() instanceof RejectedExecutionException) {
      context.response().putHeader("Retry-After", "5");
      refuse(context, 429, "Too many passwords are being tried");
    } else if (result.failed() && context.request().getHeader("Authorization") == null) {
      // A step of a browser's sign-in, which Quarkus answers.
      if (!context.response().ended() && !context.failed()) {
        context.fail(result.cause());
      }
    } else if (result.failed() || result.result().isEmpty()) {
      challenge(context, access);
    } else {
      User identity = result.result().get();
      List<Role> needed =
          RequiredRoles.needed(context.request().method().name(), context.normalizedPath());
      if (isLateSignIn(context, access)) {
        context.response().setStatusCode(303).putHeader("Location", "/").end();
      } else if (needed.stream().anyMatch(identity::may)) {
        pass(context.put(Caller.KEY, identity));
      } else {
        deny(
            context,
            identity.name(),
            403,
            "This needs the role " + needed.get(0).name().toLowerCase(Locale.ROOT));
      }
    }
  }

  /**
   * The provider's redirect to a browser that has signed in meanwhile, in another tab. Quarkus lets
   * it through, and it may have any parameters (RFC 6749, 4.1.2).
   */
  private static boolean isLateSignIn(RoutingContext context, Access access) {
    return access.oidc() != null
        && context.normalizedPath().equals("/")
        && context.queryParams().contains("state")
        && context.queryParams().contains("code");
  }

  private static void pass(RoutingContext context) {
    String path = context.normalizedPath();
    String objection = null;
    if (path.startsWith("/q/")) {
      MultiMap query = context.queryParams();
      objection =
          QueryRules.ofQuarkus(path)
              .objection(
                  path,
                  query.names().stream().collect(Collectors.toMap(name -> name, query::getAll)));
    }
    if (objection == null) {
      context.next();
    } else {
      refuse(context, 400, objection);
    }
  }

  private void challenge(RoutingContext context, Access access) {
    boolean tried = context.request().getHeader("Authorization") != null;
    boolean browser = String.valueOf(context.request().getHeader("Accept")).contains("text/html");
    if (!tried && browser && access.oidc() != null && access.oidc().clientSecret() != null) {
      HttpAuthenticator oidc = context.get(HttpAuthenticator.class.getName());
      oidc.sendChallenge(context).subscribe().with(sent -> context.response().end(), context::fail);
      return;
    }
    if (!context.response().ended()) {
      if (!access.users().isEmpty()) {
        context
            .response()
            .headers()
            .add("WWW-Authenticate", "Basic realm=\"ecg-gateway\", charset=\"UTF-8\"");
      }
      context.response().headers().add("WWW-Authenticate", "Bearer realm=\"ecg-gateway\"");
    }
    if (tried) {
      // An unknown name is not recorded, as it is often a password in the wrong box.
      Accounts.Login login = Authentication.loginOf(context);
      String name =
          login != null && Accounts.named(access, login).isPresent() ? login.user() : null;
      deny(context, name, 401, "The credentials are not accepted");
    } else {
      refuse(context, 401, "Credentials are needed");
    }
  }

  private void deny(RoutingContext context, @Nullable String name, int status, String reason) {
    HttpServerRequest request = context.request();
    denials.record(
        new Actor(name, request.remoteAddress().hostAddress()),
        request.method() + " " + request.path() + ": " + reason);
    refuse(context, status, reason);
  }

  private static void refuse(RoutingContext context, int status, String reason) {
    if (context.response().ended()) {
      return;
    }
    // The body is read and dropped, or a client that is still sending would miss the answer.
    context.request().resume();
    context.response().setStatusCode(status);
    if (context.request().path().startsWith("/fhir")) {
      String code =
          status == 401
              ? "login"
              : status == 403 ? "forbidden" : status == 429 ? "throttled" : "invalid";
      JsonObject issue = JsonObject.of("severity", "error", "code", code, "diagnostics", reason);
      context
          .response()
          .putHeader("Content-Type", "application/fhir+json")
          .end(
              JsonObject.of("resourceType", "OperationOutcome", "issue", JsonArray.of(issue))
                  .encode());
    } else {
      context.response().putHeader("Content-Type", "text/plain;charset=UTF-8").end(reason + "\n");
    }
  }
}
